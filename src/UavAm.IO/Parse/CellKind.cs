namespace UavAm.IO;

internal enum CellKind
{
    /// <summary>Nothing.</summary>
    Empty,

    /// <summary>Anything that is not a number.</summary>
    Text,

    /// <summary>NaN, an infinity, or a spreadsheet's mark for a missing value.</summary>
    NotFinite,

    /// <summary>A real number written as digits alone, as an index is.</summary>
    Whole,

    /// <summary>Any other real number.</summary>
    Real,

    /// <summary>A number written with an imaginary part.</summary>
    Complex,

    /// <summary>A real number with a known unit, such as <c>2 ms</c>.</summary>
    Quantity,
}
