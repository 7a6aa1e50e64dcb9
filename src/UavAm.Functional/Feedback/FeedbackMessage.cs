namespace UavAm.Functional;

/// <summary>The message that carries a plan from the ground node to the drone. docs/feedback.md gives its bytes.</summary>
public sealed class FeedbackMessage
{
    internal const byte Version = 1;

    internal FeedbackMessage(ValueList<PlanStep> steps, double endS) => (Steps, EndS) = (steps, endS);

    /// <summary>What to send, in order of age.</summary>
    public ValueList<PlanStep> Steps { get; }

    /// <summary>The age at which the frame ends and the next estimate begins.</summary>
    public double EndS { get; }

    /// <summary>The message for a plan. Ages round inwards or to a sooner switch, and powers up, so a safe plan stays safe.</summary>
    public static Either<PlanError, ValueList<byte>> Encode(PlanDocument plan) => PlanDocument.WellFormed(plan).Bind(MessageEncoder.Encode);

    /// <summary>The message in some bytes, or a <see cref="BadMessage"/>.</summary>
    public static Either<PlanError, FeedbackMessage> Decode(ReadOnlySpan<byte> bytes) => MessageDecoder.Decode(bytes);

    /// <summary>The message as a plan for a link, as a checker takes it. Its silent tail counts in the frame.</summary>
    public PlanDocument ToDocument(Scenario scenario) => new(scenario, Steps) { Further = new() { EndS = EndS } };

    /// <summary>The rate and power at an age, without allocating. A step has its start but not its end, so a slot's boundary opens that slot.</summary>
    public Transmission At(double ageS)
    {
        var steps = Steps.Span;
        while (!steps.IsEmpty)
        {
            var middle = steps.Length / 2;
            if (steps[middle].StartS <= ageS && ageS < steps[middle].EndS)
            {
                return new(steps[middle].Rate, steps[middle].PowerDbm);
            }

            steps = ageS < steps[middle].StartS ? steps[..middle] : steps[(middle + 1)..];
        }

        return default;
    }
}
