namespace UavAm.Functional;

/// <summary>The greatest loss 1 − C² at which a mode holds, on the safe side; none if a fresh estimate fails.</summary>
internal interface IModeSolver
{
    IModeBound Bound { get; }

    /// <summary>With nothing known beforehand, as for C_n of (5).</summary>
    double? ThresholdLoss(Radio radio);

    /// <summary>With a loss that need not be passed, as for a lower power than that of C_n.</summary>
    double? TolerableLoss(Radio radio, double mostLoss);
}
