namespace UavAm.Certify;

/// <summary>
/// The fading after a move of x radians: L = 4p(1 − p) sin² min(x, π/2), where p = 1/(K + 1) is scattered. It never
/// falls with x. C² is 1 − L, and counts as no less than 1e-12.
/// </summary>
internal sealed class Scatter(double leastKDb)
{
    private const double LeastLeft = 1e-12;

    private readonly Interval most = leastKDb == 0
        ? 1
        : (4 * Elementary.FromDecibels(leastKDb) / (Elementary.FromDecibels(leastKDb) + 1).Square()).Clip(0, 1);

    /// <summary>None where no ray is scattered, or a measured C has the scatter in it.</summary>
    public static Scatter? Of(ScenarioSettings settings) =>
        settings is { HasRicianK: true, MinRicianKDb: { } kDb } ? new(kDb) : null;

    /// <summary>L/C² for a range of moves.</summary>
    public Interval OddsAfter(Interval move) => WithSlope(move).Odds;

    /// <summary>The same, and its slope 8p(1 − p) sin x cos x/C⁴. That is less where C² is at its floor.</summary>
    public (Interval Odds, Interval Slope) WithSlope(Interval move)
    {
        var shortest = SineAndCosine(move.Low);
        var longest = SineAndCosine(move.High);
        var sine = new Interval(shortest.Sine.Low, longest.Sine.High).Clip(0, 1);
        var cosine = new Interval(longest.Cosine.Low, shortest.Cosine.High).Clip(0, 1);
        var left = ((1 - most).AtLeast(0) + most * cosine.Square()).AtLeast(LeastLeft);
        var slope = (2 * most * sine * cosine / left.Square()).AtLeast(0);
        return ((most * sine.Square() / left).AtLeast(0), left.Low > LeastLeft ? slope : slope.Join(0));
    }

    /// <summary>Of min(x, π/2). A NaN counts as the longest move.</summary>
    private static (Interval Sine, Interval Cosine) SineAndCosine(double move)
    {
        var rightAngle = Elementary.Pi / 2;
        var angle = move < rightAngle.Low ? Interval.Exact(Math.Max(move, 0)) : rightAngle;
        return (Elementary.Sin(angle), Elementary.Cos(angle));
    }
}
