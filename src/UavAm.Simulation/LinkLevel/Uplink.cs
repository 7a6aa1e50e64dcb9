namespace UavAm.Simulation;

/// <summary>A link's clock, in whole slots.</summary>
/// <param name="Scenario">The link.</param>
/// <param name="Options">Its TDD pattern and its delays.</param>
internal sealed record Uplink(Scenario Scenario, FlightOptions Options)
{
    /// <summary>A time that passes a boundary by this share of a slot does so by rounding alone.</summary>
    public const double Rounding = 1e-3;

    public ScenarioSettings Settings { get; } = Scenario.Settings;

    public double SlotS { get; } = SlotSOf(Scenario.Settings);

    /// <summary>The slots that pass between a slot and the first grant that can use its feedback.</summary>
    public long DelaySlots { get; } = SlotsFor(Scenario.Settings.FeedbackDelayMs, Scenario.Settings);

    /// <summary>The same between a lost block and its next transmission.</summary>
    public long HarqSlots { get; } =
        SlotsFor(Options.HarqDelayMs ?? Scenario.Settings.FeedbackDelayMs, Scenario.Settings);

    /// <summary>
    /// The uplink slots that a sounding takes. With none, an estimate comes free at the end of a slot.
    /// </summary>
    public long SoundingSlots { get; } = SlotsFor(Scenario.Settings.EstimationMs, Scenario.Settings);

    public static double SlotSOf(ScenarioSettings link) => (link.SlotUs ?? Allocation.UsualSlotUs) / 1e6;

    public static long SlotsFor(double ms, ScenarioSettings link) =>
        (long)Math.Ceiling(ms / 1e3 / SlotSOf(link) - 1e-9);

    public static IEnumerable<FieldError> LacksModes(Scenario scenario) => scenario switch
    {
        null => [new("scenario", "missing", "given")],
        { IsCoded: false } => [new("modes", "missing", "given, as a flight counts blocks: add one such as nr-qam256")],
        _ => [],
    };

    /// <summary>The first boundary of a slot that is not before a time.</summary>
    public long BoundaryFrom(double timeS) => (long)Math.Ceiling(timeS / SlotS - Rounding);

    /// <summary>The last one that is not after it.</summary>
    public long BoundaryUpTo(double timeS) => (long)(timeS / SlotS + Rounding);

    /// <summary>The first uplink slot from one on.</summary>
    public long UplinkFrom(long slot)
    {
        while (Options.Tdd[(int)(slot % Options.Tdd.Length)] != 'U')
        {
            slot++;
        }

        return slot;
    }
}
