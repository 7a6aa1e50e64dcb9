using static UavAm.Functional.CorrelationThresholds;

namespace UavAm.Functional;

/// <summary>Stage 3: t_n of (6), the age at which each rate stops holding.</summary>
public sealed record SwitchingAges
{
    private SwitchingAges(Outlook outlook, ValueList<ModeAge> ages)
    {
        Outlook = outlook;
        Ages = ages;
    }

    /// <summary>Each rate's threshold and age, in rising order of rate. The ages are not rounded to slots.</summary>
    public ValueList<RateThreshold> Values =>
    [
        .. from age in Ages
           let mode = Outlook.Problem.Solvers[age.Whole.Mode].Mode
           let correlation = Outlook.Problem.Model.CorrelationOf(age.Whole.Loss)
           select new RateThreshold(mode.Bits, correlation, age.AgeS, mode.Number, mode.CodeRate),
    ];

    internal Outlook Outlook { get; }

    internal ValueList<ModeAge> Ages { get; }

    /// <summary>Inverts the autocorrelation at each threshold's first crossing. Both must be of one scenario.</summary>
    public static Either<PlanError, SwitchingAges> Invert(Autocorrelation acf, CorrelationThresholds thresholds)
    {
        if (acf is null || thresholds is null)
        {
            return InvalidInput.Missing(acf is null ? nameof(acf) : nameof(thresholds));
        }

        if (acf.Model != thresholds.Problem.Model)
        {
            return InvalidInput.Of(new(nameof(acf), "of another scenario", "of the scenario of the thresholds"));
        }

        var outlook = new Outlook(thresholds.Problem, thresholds.Problem.Radio, acf.Envelope);
        var losses = thresholds.Losses.Span;
        return new SwitchingAges(outlook, [.. Find(losses, outlook, new ModeAge[losses.Length])]);
    }

    /// <summary>The age of each threshold, in the caller's memory.</summary>
    internal static Span<ModeAge> Find(scoped ReadOnlySpan<ModeLoss> losses, in Outlook outlook, Span<ModeAge> ages)
    {
        var timing = outlook.Problem.Timing;
        for (var i = 0; i < losses.Length; i++)
        {
            var (mode, throughput, loss) = losses[i];
            var ageS = outlook.Envelope.FirstCrossingS(loss);
            var endS = timing.EndOnSlots(ageS, loss, outlook.Envelope);
            ages[i] = new(new(mode, throughput, loss, timing.StartS, endS), ageS);
        }

        return ages[..losses.Length];
    }
}
