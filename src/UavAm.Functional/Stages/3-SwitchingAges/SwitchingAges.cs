using static UavAm.Functional.CorrelationThresholds;

namespace UavAm.Functional;

/// <summary>Stage 3: t_n of (6), the age at which each rate stops holding.</summary>
public sealed record SwitchingAges
{
    private SwitchingAges(AgeingLink link, ValueList<ModeAge> ages)
    {
        AgeingLink = link;
        Ages = ages;
    }

    /// <summary>Each rate's threshold and age, in rising order of rate. The ages are not rounded to slots.</summary>
    public ValueList<RateThreshold> Values =>
    [
        .. from age in Ages
           let mode = AgeingLink.Problem.Solvers[age.Whole.Mode].Mode
           let correlation = AgeingLink.Problem.Model.CorrelationOf(age.Whole.Staleness)
           select new RateThreshold(mode.Bits, correlation, age.AgeS, mode.Number, mode.CodeRate),
    ];

    internal AgeingLink AgeingLink { get; }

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

        var link = new AgeingLink(thresholds.Problem, thresholds.Problem.Radio, acf.Envelope);
        return new SwitchingAges(link, [.. thresholds.Stalenesses.Select(threshold => Of(threshold, link))]);
    }

    /// <summary>The age of one threshold.</summary>
    internal static ModeAge Of(ModeStaleness threshold, in AgeingLink link)
    {
        var timing = link.Problem.Timing;
        var (mode, throughput, staleness) = threshold;
        var ageS = link.Envelope.FirstCrossingS(staleness);
        var endS = timing.EndOnSlots(ageS, staleness, link.Envelope);
        return new(new(mode, throughput, staleness, timing.StartS, endS), ageS);
    }
}
