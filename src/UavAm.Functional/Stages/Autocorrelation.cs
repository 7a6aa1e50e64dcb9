namespace UavAm.Functional;

/// <summary>Stage 1: the channel's autocorrelation, and the worst that it has been up to each age.</summary>
public sealed record Autocorrelation
{
    private Autocorrelation(Problem problem, Envelope envelope)
    {
        Problem = problem;
        Envelope = envelope;
    }

    /// <summary>The last age that a frame can reach.</summary>
    public double HorizonS => Envelope.HorizonS;

    internal Problem Problem { get; }

    internal Envelope Envelope { get; }

    /// <summary>The scenario's autocorrelation.</summary>
    public static Either<PlanError, Autocorrelation> Of(Scenario scenario) =>
        scenario is null ? InvalidInput.Missing(nameof(scenario)) : Scan(Problem.Of(scenario), scenario.ChannelGain);

    /// <summary>The correlation at one age, even if it has been lower before.</summary>
    public Correlation RawAt(double ageS) => Problem.CorrelationOf(Envelope.Curve.Loss(WithinHorizon(ageS)));

    /// <summary>The worst correlation up to an age. An age is clamped between 0 and the horizon.</summary>
    public Correlation WorstAt(double ageS) => Problem.CorrelationOf(Envelope.WorstLossAtAnyAge(WithinHorizon(ageS)));

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"{nameof(Autocorrelation)} {{ Curve = {Envelope.Curve}, HorizonS = {HorizonS} }}");

    /// <summary>Searches for dips only as far as an estimate of this ‖h‖² could send.</summary>
    internal static Either<PlanError, Autocorrelation> Scan(Problem problem, double gain)
    {
        var settings = problem.Scenario.Settings;
        FieldError[] faults = [.. ScenarioRules.RivalAcfs(settings), .. CustomCurve.Faults(settings)];
        if (faults.Length > 0)
        {
            return new InvalidInput([.. faults]);
        }

        var hopelessLoss = problem.Criterion.HopelessLoss(gain);
        if (Envelope.Scan(Curves.Of(settings), problem.Timing.HorizonS, hopelessLoss) is { } envelope)
        {
            return new Autocorrelation(problem, envelope);
        }

        const string Allowed = "shorter, as the autocorrelation has too many dips to search";
        return InvalidInput.Of(FieldError.Of("max_frame_ms", settings.MaxFrameMs, Allowed));
    }

    /// <summary>NaN counts as the horizon, which is the safe side.</summary>
    private double WithinHorizon(double ageS) => ageS < HorizonS ? Math.Max(ageS, 0) : HorizonS;
}
