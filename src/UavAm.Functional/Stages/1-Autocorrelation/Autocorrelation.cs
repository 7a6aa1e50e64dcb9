namespace UavAm.Functional;

/// <summary>Stage 1: the channel's autocorrelation, and the worst that it has been up to each age.</summary>
public sealed record Autocorrelation
{
    private Autocorrelation(AgeingModel model, Envelope envelope)
    {
        Model = model;
        Envelope = envelope;
    }

    /// <summary>The last age that a frame can reach.</summary>
    public double HorizonS => Envelope.HorizonS;

    internal AgeingModel Model { get; init; }

    internal Envelope Envelope { get; init; }

    /// <summary>The scenario's autocorrelation, searched for dips as far as its estimate could send.</summary>
    public static Either<PlanError, Autocorrelation> Of(Scenario scenario)
    {
        if (scenario is null)
        {
            return InvalidInput.Missing(nameof(scenario));
        }

        var settings = scenario.Settings;
        if (CustomCurve.Faults(settings).FirstOrDefault() is { } fault)
        {
            return InvalidInput.Of(fault);
        }

        const string Allowed = "shorter, as the autocorrelation has too many dips to search";
        var model = AgeingModel.Of(scenario);
        return model.Scan(Timing.Of(settings).HorizonS) is { } envelope
            ? new Autocorrelation(model, envelope)
            : InvalidInput.Of(FieldError.Of("max_frame_ms", settings.MaxFrameMs, Allowed));
    }

    /// <summary>The worst correlation up to an age, which is clamped to the horizon. NaN counts as that.</summary>
    public Correlation WorstAt(double ageS) =>
        Model.CorrelationOf(Envelope.WorstStalenessAtAnyAge(ageS < HorizonS ? Math.Max(ageS, 0) : HorizonS));

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"{nameof(Autocorrelation)} {{ Curve = {Envelope.Curve}, HorizonS = {HorizonS} }}");
}
