namespace UavAm.Tests;

/// <summary>The planner's parts, made alone.</summary>
internal static class Parts
{
    public static Radio PapersRadio { get; } = LinkBudget.Of(Scenario.Paper).Right().Problem.Radio;

    /// <summary>A clock with no slots.</summary>
    public static Timing FreeTiming { get; } = Timing.Of(new());

    public static UnionSolver BoundOf(Constellation points, double threshold) => new(new Mode(points), threshold);

    public static UnionSolver BoundOf(Modulation modulation, int bits, double threshold) =>
        BoundOf(Constellations.Of(modulation, bits).Right(), threshold);

    public static RateTable TableOf(Constellation points, double threshold) =>
        new(new Mode(points), threshold, new(Autocorrelation.Of(Scenario.Paper).Right().Envelope, FreeTiming));

    /// <summary>The correlation at one age, even if it has been lower before.</summary>
    public static Correlation RawAt(this Autocorrelation acf, double ageS) =>
        acf.Model.CorrelationOf(acf.Envelope.Curve.Staleness(ageS));

    public static MeanWobbleCurve WobbleOf(ScenarioSettings settings) => new(Wobble.Of(settings));
}
