namespace UavAm.Simulation;

/// <summary>What floats can simulate.</summary>
internal static class FloatRange
{
    // The error of a lane's arithmetic, as a share of the largest point.
    private const double Rounding = 1.0 / (1 << 22);

    // Moving a boundary changes the chance exp(−energy) of noise past it. This is how far it may move the exponent.
    private const double MostShift = 1e-3;

    // Counting never meets noise of more energy than this.
    private const double CountedEnergy = 30;

    // Symbols whose floor is this far above the least are hardly ever drawn.
    private const double RareEnergy = 10;

    // Within these variances (7) neither overflows nor loses the distances beside the noise's own energy.
    private const double LeastVariance = 1e-12;
    private const double MostVariance = 1e4;

    private const double MostFading = 100;

    // A float resolves this many radians to a thousandth of one.
    private const double MostRadians = 1e4;

    /// <summary>
    /// Whether counting errors is right. A built-in shape's rounding moves boundaries, but not the room between two.
    /// </summary>
    public static bool Counts(Constellation constellation) =>
        constellation.Shape != ConstellationShape.Free || Resolves(constellation, CountedEnergy);

    public static bool Counts(IEnumerable<StepTrials> steps) =>
        steps.DistinctBy(trials => trials.Step.Rate).All(trials => Counts(trials.Fresh.Constellation));

    /// <summary>Whether the metric of (7) fits too.</summary>
    public static bool Weighs(OperatingPoint point)
    {
        var variances = point.Constellation.Points.Select(point.CombinedVariance);
        return Counts(point.Constellation) && variances.All(variance => variance is > LeastVariance and < MostVariance);
    }

    /// <summary>Whether importance sampling is right.</summary>
    public static bool Reaches(Constellation constellation, NoiseFloors floors) =>
        Resolves(constellation, floors.Least + RareEnergy);

    /// <summary>Whether a phase of some deviation fits, out to ten of them.</summary>
    public static bool Turns(double deviation) => 10 * deviation < MostRadians;

    /// <summary>
    /// Whether a sine's rounding is lost beside a gain of 1, when fading of some magnitude multiplies it.
    /// </summary>
    public static bool Fades(double magnitude) => magnitude < MostFading;

    /// <summary>The energy that reaches a boundary goes with the square of its distance.</summary>
    private static bool Resolves(Constellation constellation, double energy)
    {
        var peak = constellation.Points.Max(point => point.Magnitude);
        return energy * Rounding * peak <= MostShift * Clearance.RadiiOf(constellation).Min();
    }
}
