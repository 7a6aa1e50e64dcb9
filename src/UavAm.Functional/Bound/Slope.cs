namespace UavAm.Functional;

/// <summary>Which slope of the bound a sum also gives.</summary>
internal enum Slope
{
    /// <summary>No slope, which spares an exponential for each term.</summary>
    None,

    /// <summary>Against −ln γ, which is v of (21).</summary>
    AgainstSnr,

    /// <summary>Against −ln a, at a fixed b.</summary>
    AgainstSignal,
}
