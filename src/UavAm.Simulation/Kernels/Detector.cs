namespace UavAm.Simulation;

/// <summary>How the receiver decides.</summary>
public enum Detector
{
    /// <summary>(9): the nearest point. The union bound is on this one.</summary>
    SubOptimum,

    /// <summary>True maximum likelihood, with N_R ln σ².</summary>
    MaximumLikelihood,

    /// <summary>(7) as printed, with ln σ² (erratum 8).</summary>
    MaximumLikelihoodAsPrinted,
}
