namespace UavAm.Tests;

/// <summary>The planner's parts, made alone.</summary>
internal static class Parts
{
    public static BitErrorBound BoundOf(Constellation points, double threshold) =>
        new(new Mode(0, points.Bits, points.Bits), points, threshold);

    public static BitErrorBound BoundOf(Modulation modulation, int bits, double threshold) =>
        BoundOf(Constellations.Of(modulation, bits).Right(), threshold);

    public static WobbleCurve WobbleOf(ScenarioSettings settings) => new(Wobble.Of(settings));
}
