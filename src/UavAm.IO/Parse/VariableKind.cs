namespace UavAm.IO;

internal enum VariableKind
{
    /// <summary>One number.</summary>
    Scalar,

    /// <summary>Any other full array of numbers, or a table.</summary>
    Array,

    /// <summary>A struct, whose fields are variables of their own.</summary>
    Struct,

    /// <summary>What may hold numbers and is not read: a cell, a sparse array, an object.</summary>
    Unread,

    /// <summary>What holds no numbers: text, truth values, a function.</summary>
    Ignored,
}
