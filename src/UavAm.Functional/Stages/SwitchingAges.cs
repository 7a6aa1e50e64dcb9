namespace UavAm.Functional;

/// <summary>Stage 3: t_n of (6), the age at which each rate stops holding.</summary>
public sealed record SwitchingAges
{
    private SwitchingAges(Problem problem, Radio radio, Envelope envelope, ValueList<ModeAge> ages)
    {
        Problem = problem;
        Radio = radio;
        Envelope = envelope;
        Ages = ages;
    }

    /// <summary>Each rate's threshold and age, in rising order of rate. The ages are not rounded to slots.</summary>
    public ValueList<RateThreshold> Values => [.. Ages.Select(age => age.ToThreshold(Problem))];

    internal Problem Problem { get; }

    internal Radio Radio { get; }

    internal Envelope Envelope { get; }

    internal ValueList<ModeAge> Ages { get; }

    /// <summary>Inverts the autocorrelation at each threshold's first crossing. Both must be of one scenario.</summary>
    public static Either<PlanError, SwitchingAges> Invert(Autocorrelation acf, CorrelationThresholds thresholds)
    {
        if (acf is null || thresholds is null)
        {
            return InvalidInput.Missing(acf is null ? nameof(acf) : nameof(thresholds));
        }

        if (acf.Problem.Scenario != thresholds.Problem.Scenario)
        {
            return InvalidInput.Of(new(nameof(acf), "of another scenario", "of the scenario of the thresholds"));
        }

        return Solve(acf, thresholds, acf.Envelope);
    }

    internal static SwitchingAges Solve(Autocorrelation acf, CorrelationThresholds thresholds, IAgeSolver inverse)
    {
        var losses = thresholds.Losses.Span;
        var ages = Find(losses, inverse, acf.Envelope, thresholds.Problem.Timing, new ModeAge[losses.Length]);
        return new(thresholds.Problem, thresholds.Radio, acf.Envelope, [.. ages]);
    }

    /// <summary>The age of each threshold, in the caller's memory.</summary>
    internal static Span<ModeAge> Find(
        scoped ReadOnlySpan<ModeLoss> losses, IAgeSolver inverse, Envelope envelope, Timing timing, Span<ModeAge> ages)
    {
        for (var i = 0; i < losses.Length; i++)
        {
            var (mode, loss) = losses[i];
            var ageS = inverse.FirstCrossingS(loss);
            ages[i] = new(mode, loss, ageS, timing.EndOnSlots(ageS, loss, envelope));
        }

        return ages[..losses.Length];
    }
}
