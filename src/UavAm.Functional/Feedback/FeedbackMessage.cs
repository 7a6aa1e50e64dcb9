namespace UavAm.Functional;

/// <summary>The message that carries a plan from the ground node to the drone. See docs/scenario.md.</summary>
public sealed class FeedbackMessage
{
    internal const byte Version = 1;
    internal const byte CodedVersion = 2;

    internal FeedbackMessage(ValueList<PlanStep> steps, double endS)
    {
        Steps = steps;
        EndS = endS;
    }

    /// <summary>What to send, in order of age.</summary>
    public ValueList<PlanStep> Steps { get; }

    /// <summary>The age at which the frame ends and the next estimate begins.</summary>
    public double EndS { get; }

    /// <summary>
    /// The message for a plan. Ages round inwards or to a sooner switch, and powers up, so a safe plan stays safe.
    /// </summary>
    public static Either<PlanError, ValueList<byte>> Encode(PlanDocument plan) =>
        PlanDocument.WellFormed(plan).Bind(MessageEncoder.Encode);

    /// <summary>The message in some bytes, or a <see cref="BadMessage"/>.</summary>
    public static Either<PlanError, FeedbackMessage> Decode(ReadOnlySpan<byte> bytes) => MessageDecoder.Decode(bytes);

    /// <summary>The message as a plan for a link, as a checker takes it. Its silent tail counts in the frame.</summary>
    public PlanDocument ToDocument(Scenario scenario) => new(scenario, Steps) { EndS = EndS };

    /// <summary>
    /// The rate and power at an age, without allocating.
    /// A step has its start but not its end, so a slot's boundary opens that slot.
    /// </summary>
    public Transmission At(double ageS)
    {
        var found = Steps.Span.BinarySearch(new Age(ageS));
        return found < 0 ? default : new(Steps[found].Rate, Steps[found].PowerDbm, Steps[found].Mode);
    }

    private readonly record struct Age(double Seconds) : IComparable<PlanStep>
    {
        public int CompareTo(PlanStep step) => (Seconds < step.StartS, Seconds < step.EndS) switch
        {
            (true, _) => -1,
            (false, true) => 0,
            (false, false) => 1,
        };
    }
}
