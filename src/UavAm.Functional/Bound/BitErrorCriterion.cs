namespace UavAm.Functional;

/// <summary>The paper's criterion: under (3), the union bound on an uncoded bit's error is at most β.</summary>
internal sealed record BitErrorCriterion(double Threshold) : ICriterion
{
    /// <summary>Where 1 − C² = 4‖h‖²C², the bound of any constellation is above 0.1, the loosest threshold.</summary>
    public double HopelessLoss(double gain) => 4 * gain / (1 + 4 * gain);

    public IModeBound For(Mode mode, Constellation constellation) => new BitErrorBound(mode, constellation, Threshold);
}
