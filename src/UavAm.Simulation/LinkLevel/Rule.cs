namespace UavAm.Simulation;

/// <summary>How a radio chooses the steps of a frame.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Steps">
/// From an estimate and an offset in dB, to steps in order of age; none if there is no plan. Each lies on the slots,
/// after the delay, and has a mode's number.
/// </param>
/// <param name="Loop">The outer loop that gives the offsets. The default gives 0 throughout.</param>
public sealed record Rule(
    string Name, Func<ValueList<Complex>, double, ValueList<PlanStep>> Steps, OuterLoop Loop = default)
{
    /// <summary>The slots in a frame of the standard rule, unless others are given.</summary>
    public const int UsualSlots = 100;

    private const double WidestOffsetDb = 20;
    private const int UsualSteps = 64;

    /// <summary>The age until which a frame that has steps stays silent after them, if its length is fixed.</summary>
    internal double? FixedEndS { get; init; }

    /// <summary>The plan for each estimate at the SNR less the offset, so never bolder than its proof.</summary>
    public static Either<PlanError, Rule> Plan(Scenario scenario, double target = OuterLoop.UsualTarget) =>
        from loop in OuterLoop.Create(target, leastDb: 0, WidestOffsetDb)
        from open in OpenLoop(scenario)
        select open with { Name = "plan", Loop = loop };

    /// <summary>The plan for each estimate, whatever is lost.</summary>
    public static Either<PlanError, Rule> OpenLoop(Scenario scenario) =>
        from link in SlottedLink.Of(scenario)
        from planner in PreparedPlanner.Prepare(scenario)
        select new Rule("open-loop", (estimate, offsetDb) => Planned(planner, estimate, link.SnrDb - offsetDb))
        {
            FixedEndS = link.Timing.FixedEndS,
        };

    /// <summary>As Sionna and srsRAN choose: one mode at maximum power for some slots, from the last SINR.</summary>
    public static Either<PlanError, Rule> Standard(
        Scenario scenario, double target = OuterLoop.UsualTarget, int slots = UsualSlots) =>
        from loop in OuterLoop.Create(target, -WidestOffsetDb, WidestOffsetDb)
        from link in SlottedLink.Of(scenario)
        from modes in InvalidInput.Or(FieldError.Outside("standard_slots", slots, 1, 1e6), () => ModesOf(scenario))
        select new Rule("standard", (estimate, offsetDb) => [Fastest(link, modes, slots, estimate, offsetDb)], loop);

    private static Mode[] ModesOf(Scenario scenario) => [.. Mode.AllowedIn(scenario)];

    private static ValueList<PlanStep> Planned(PreparedPlanner planner, ValueList<Complex> estimate, double snrDb)
    {
        Span<PlanStep> steps = stackalloc PlanStep[UsualSteps];
        var frame = planner.PlanInto(estimate.Span, steps, snrDb);
        if (frame.Status == FrameStatus.BufferTooSmall)
        {
            steps = new PlanStep[frame.StepCount];
            planner.PlanInto(estimate.Span, steps, snrDb);
        }

        return [.. steps[..frame.StepCount]];
    }

    /// <summary>The fastest mode whose T is at most γg/(1 + γg e²) less the offset, or else the slowest.</summary>
    private static PlanStep Fastest(
        SlottedLink link, Mode[] rising, int slots, ValueList<Complex> estimate, double offsetDb)
    {
        var radio = new Radio(Decibels.ToRatio(link.SnrDb), Channel.Gain(estimate.Span), EstimationError: 0);
        var sinrDb = Decibels.FromRatio(Distortion.Of(link.Settings).AsNoise(radio).Snr * radio.Gain);
        var mode = Array.FindLast(rising, each => each.Code?.MinSinrDb <= sinrDb - offsetDb)
            ?? rising.Last(each => each.Throughput == rising[0].Throughput);
        var startS = link.Timing.StartS;
        var endS = startS + slots * link.SlotS;
        return new(startS, endS, mode.Bits, link.Settings.MaxPowerDbm, mode.Number, mode.CodeRate);
    }
}
