namespace UavAm.Simulation;

/// <summary>A scenario that can be flown block by block: it has modes, slots and a real receiver.</summary>
/// <param name="Scenario">The scenario.</param>
/// <param name="SnrDb">γ at maximum power.</param>
/// <param name="Receiver">That of its ageing.</param>
internal sealed record SlottedLink(Scenario Scenario, double SnrDb, Beam.IReceiver Receiver)
{
    // An age this close to a boundary, in slots, is on it.
    private const double OnBoundary = 1e-6;

    public ScenarioSettings Settings => Scenario.Settings;

    public double SlotS { get; } = Scenario.Settings.SlotUs.GetValueOrDefault() / 1e6;

    public Timing Timing { get; } = Timing.Of(Scenario.Settings);

    public ValueList<CodedMode> Modes { get; } = Scenario.ModeTable;

    /// <summary>The estimation, the delay and one slot, which is all of a frame with no plan.</summary>
    public double ShortestFrameS => Timing.EstimationS + Timing.StartS + SlotS;

    public static Either<PlanError, SlottedLink> Of(Scenario scenario) => LinkBudget.Of(scenario).Bind(budget =>
    {
        var receiver = ChannelModel.Of(scenario.Settings.Ageing) as Beam.IReceiver;
        return InvalidInput.Or(Lacks(scenario, receiver), () => new SlottedLink(scenario, budget.SnrDb, receiver!));
    });

    /// <summary>The slots before an age that is on a boundary.</summary>
    public long SlotsTo(double ageS) => (long)Math.Round(ageS / SlotS);

    /// <summary>Why the steps that a rule has chosen cannot be sent.</summary>
    public IEnumerable<FieldError> Faults(string rule, ValueList<PlanStep> steps, double? lastS = null)
    {
        var freeS = Timing.StartS;
        foreach (var (index, step) in steps.Index())
        {
            if (!IsOnSlot(step.StartS) || SlotsTo(step.StartS) < SlotsTo(freeS))
            {
                yield return Fault(index, "start_s", step.StartS, $"a multiple of {SlotS}, from {freeS} on");
            }

            if (!IsOnSlot(step.EndS) || SlotsTo(step.EndS) <= SlotsTo(step.StartS))
            {
                yield return Fault(index, "end_s", step.EndS, $"a multiple of {SlotS}, after its start");
            }

            if (lastS is { } endS && SlotsTo(step.EndS) > SlotsTo(endS))
            {
                yield return Fault(index, "end_s", step.EndS, $"at most {endS}, where the next decision's steps start");
            }

            if (!(double.IsFinite(step.PowerDbm) && step.PowerDbm <= Settings.MaxPowerDbm))
            {
                yield return Fault(index, "power_dbm", step.PowerDbm, $"a number up to {Settings.MaxPowerDbm}");
            }

            if (Modes.RowOf(step.Mode).Bits == 0)
            {
                yield return Fault(index, "mode", step.Mode, $"the number of one of the scenario's modes");
            }

            freeS = step.EndS;
        }

        FieldError Fault(int index, string key, double? value, FormattableString allowed) => new(
            Invariant($"rule {rule}: steps[{index}].{key}"),
            value is null ? "missing" : Invariant($"{value}"),
            Invariant(allowed));
    }

    private static IEnumerable<FieldError> Lacks(Scenario scenario, Beam.IReceiver? receiver)
    {
        if (!scenario.IsCoded)
        {
            yield return new("modes", "missing", "given, as a flight counts coded blocks: add one such as nr-qam256");
        }

        if (scenario.Settings.SlotUs is null)
        {
            yield return new("slot_us", "missing", "given, as a block is one slot: add one such as 125");
        }

        if (receiver is null)
        {
            yield return new("ageing", "independent", "that of a real receiver: add pilot-tracked or common-phase");
        }
    }

    private bool IsOnSlot(double ageS) => Math.Abs(ageS / SlotS - Math.Round(ageS / SlotS)) <= OnBoundary;
}
