namespace UavAm.Functional;

/// <summary>
/// A link that decides every few slots (docs/adapter.md). It has all that stays the same from one decision to the next.
/// </summary>
/// <param name="Problem">The scenario, with pilots and modes.</param>
/// <param name="Slots">R, the slots from one decision to the next.</param>
internal sealed record RunningLink(Problem Problem, int Slots)
{
    // A time this close to a boundary, in slots, is on it.
    private const double OnBoundary = 1e-9;

    public ScenarioSettings Settings => Problem.Scenario.Settings;

    public double SlotS { get; } = Problem.Timing.SlotUs.GetValueOrDefault() / 1e6;

    /// <summary>The slots from a decision until its steps start.</summary>
    public long DelaySlots => (long)Math.Round(Problem.Timing.StartS / SlotS);

    public long EstimationSlots => (long)Math.Ceiling(Problem.Timing.EstimationS / SlotS - OnBoundary);

    /// <summary>From the decision that calls for an estimate to the one at which it ends.</summary>
    public long LeadSlots => Slots * Math.Max((DelaySlots + EstimationSlots + Slots - 1) / Slots, 1);

    public static Either<PlanError, RunningLink> Of(Scenario scenario, int slots) =>
        LinkBudget.Of(scenario).Bind(link =>
        InvalidInput.Or(
            [.. FieldError.Outside("feedback_slots", slots, 1, Limits.FeedbackSlots), .. Lacks(scenario.Settings)],
            () => new RunningLink(link.Problem, slots)));

    /// <summary>Why a scenario cannot run.</summary>
    public static IEnumerable<FieldError> Lacks(ScenarioSettings link)
    {
        if (!link.Choice.IsCoded)
        {
            yield return new("modes", "missing", "given for a running link: add one such as nr-qam256");
        }

        if (link.Ageing != Ageing.PilotTracked)
        {
            var given = link.Ageing == Ageing.CommonPhase ? "common-phase" : "independent";
            yield return new("ageing", given, "pilot-tracked for a running link, whose reports come from pilots");
        }

        if (link.Objective != Objective.Rate)
        {
            yield return new("objective", "bits-per-joule", "rate for a running link");
        }
    }

    /// <summary>The age of a report at the end of some slots of the steps that it decides.</summary>
    public double AgeS(long slots) => (DelaySlots + slots) * Problem.Timing.SlotUs.GetValueOrDefault() / 1e6;

    /// <summary>v: a report is off by a real error of the variance v/2.</summary>
    public double VarianceOf(in ChannelReport report)
    {
        var snr = Problem.Radio.Snr * Decibels.ToRatio(report.PowerDbm - Settings.MaxPowerDbm);
        var noise = 1 / snr + Distortion.Of(Settings).Share * report.Gain * report.Gain;
        return report.IsEstimate ? Settings.EstimationError : noise / Settings.PilotSymbols / Settings.BurstsPerSlot;
    }

    /// <summary>γg/(1 + γg e²) at maximum power, where g is the square of a gain's size.</summary>
    public double SinrOf(double gain) => 1 / (1 / (Problem.Radio.Snr * gain * gain) + Distortion.Of(Settings).Share);
}
