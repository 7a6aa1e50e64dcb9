namespace UavAm.Functional;

/// <summary>
/// The drift in each half of a log. Where they differ, the next flight may differ from the log by as much.
/// </summary>
/// <param name="MiddleS">The time of the sample that both share.</param>
/// <param name="FirstMm">The drift at <see cref="AgeMs"/> before it.</param>
/// <param name="SecondMm">The same after it.</param>
public sealed record LogHalves(double MiddleS, double FirstMm, double SecondMm)
{
    internal const double MostMargin = 100;

    private const double LeastMargin = 1.5;

    /// <summary>The age at which the halves are compared. Most steps end near it.</summary>
    public static double AgeMs => 1;

    /// <summary>1.5, or the larger drift over the smaller if that is more.</summary>
    public double Margin => Math.Max(LeastMargin, Math.Max(FirstMm, SecondMm) / Math.Min(FirstMm, SecondMm));

    /// <summary>The halves, or why they give no margin. Each has its worst direction.</summary>
    public static Either<PlanError, LogHalves> Of(Motion motion) =>
        InvalidInput.Or(DriftFit.Faults(motion), () => motion).Bind<LogHalves>(_ =>
        {
            var middleS = motion.Stretches.SelectMany(stretch => stretch).ElementAt(motion.Count / 2).TimeS;
            var halves =
                from first in motion.Between(motion.StartS, middleS).Bind(DriftMm)
                from second in motion.Between(middleS, motion.EndS).Bind(DriftMm)
                select new LogHalves(middleS, first, second);
            return halves.MapLeft(_ => TooShort(motion)).Bind(found => InvalidInput.Or(found.Faults(), () => found));

            Either<PlanError, double> DriftMm(Motion half) => DriftFit.Tail(half, AgeMs).Map(tail => tail.DriftMm);
        });

    /// <summary>The fewest samples that give each half enough moves, and the whole enough of the longest.</summary>
    internal static int LeastSamples(double intervalS)
    {
        var forHalves = 2 * SamplesFor(AgeMs) - 1;
        return (int)Math.Min(Math.Max(forHalves, SamplesFor(DriftFit.LongestAgeMs)), Motion.MostSamples);

        double SamplesFor(double ageMs) => Motion.LeastSamples + Math.Ceiling(ageMs / 1e3 / intervalS - 1e-6);
    }

    private static PlanError TooShort(Motion motion)
    {
        var least = LeastSamples(motion.IntervalS);
        var given = Invariant($"{motion.Count} samples long, from {motion.StartS:0.0##} to {motion.EndS:0.0##} s");
        var allowed = Invariant($"at least {least} samples, or {(least - 1) * motion.IntervalS:g3} s, without gaps");
        return InvalidInput.Of(new("the stretch", given, $"{allowed}, as its two halves set the margin"));
    }

    private IEnumerable<FieldError> Faults()
    {
        if (!(Margin <= MostMargin))
        {
            var given = Invariant($"{FirstMm:g4} mm before {MiddleS:0.0##} s and {SecondMm:g4} mm after");
            const string Allowed = "above 0 in both halves, and within a factor of 100, unless `margin` is given";
            yield return new(Invariant($"the drift at {AgeMs} ms"), given, Allowed);
        }
    }
}
