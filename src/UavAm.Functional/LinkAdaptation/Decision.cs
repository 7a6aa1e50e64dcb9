namespace UavAm.Functional;

/// <summary>What a <see cref="LinkAdapter"/> makes of one report.</summary>
/// <param name="Status">Whether there are steps. With no plan, the slots carry their pilots alone.</param>
/// <param name="Next">The adapter to go on with.</param>
/// <param name="StepCount">How many steps were written; or the room that is needed.</param>
/// <param name="IsEstimateDue">Whether to estimate again. The estimate takes the place of any step.</param>
public readonly record struct Decision(
    FrameStatus Status, LinkAdapter Next, int StepCount = 0, bool IsEstimateDue = false)
{
    /// <summary>The report's age at which an estimate that is due starts.</summary>
    public double EstimateStartS => Link is { } link ? (link.LeadSlots - link.EstimationSlots) * link.SlotS : 0;

    /// <summary>The age at which it ends, which is that of a later decision.</summary>
    public double EstimateEndS => Link is { } link ? link.LeadSlots * link.SlotS : 0;

    internal Basis Seen { get; init; }

    private RunningLink? Link => Next.Planner?.Link;

    /// <summary>Its steps as a plan for the link that was reported, as the checker proves it.</summary>
    /// <param name="steps">The buffer that the decision was written into.</param>
    public Either<PlanError, PlanDocument> ToDocument(ReadOnlySpan<PlanStep> steps)
    {
        if (Status != FrameStatus.Planned || Link is not { Settings: var settings } link)
        {
            return new NothingToSend("the report", "the decision has no steps");
        }

        if (steps.Length < StepCount)
        {
            return InvalidInput.Of(FieldError.Of("the number of steps", steps.Length, $"at least {StepCount}"));
        }

        ValueList<PlanStep> own = [.. steps[..StepCount]];
        var reported = settings with
        {
            Channel = [Seen.Gain],
            EstimationError = Seen.Variance,
            SpeedMps = Math.Max(settings.SpeedMps, Seen.SpeedMps),
            MarginDb = Math.Min(settings.MarginDb + Seen.OffsetDb, Limits.MarginDb),
            TransmitMs = link.Slots * link.SlotS * 1e3,
        };
        return Scenario.Create(reported).Map(scenario => new PlanDocument(scenario, own));
    }

    /// <summary>Its steps as the bytes that carry them to the drone.</summary>
    /// <param name="steps">The buffer that the decision was written into.</param>
    public Either<PlanError, ValueList<byte>> ToMessage(ReadOnlySpan<PlanStep> steps) =>
        ToDocument(steps).Bind(FeedbackMessage.Encode);

    /// <summary>What it was planned for.</summary>
    internal readonly record struct Basis(double Gain, double Variance, double SpeedMps, double OffsetDb)
    {
        /// <summary>Whether a scenario can state it. Otherwise no plan could be proved, and none is made.</summary>
        public bool IsInRange => Channel.IsValid(1, Gain * Gain) && Variance <= 1 && SpeedMps <= Limits.SpeedMps;
    }
}
