namespace UavAm.Functional;

/// <summary>The autocorrelation's inverse.</summary>
internal interface IAgeSolver
{
    /// <summary>The last age before the loss first passes a level, on the safe side; or the horizon.</summary>
    double FirstCrossingS(double loss);
}
