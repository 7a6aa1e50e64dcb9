namespace UavAm.Functional;

/// <summary>A scenario's clock, in seconds of age: where sending may start and must end, and the slots.</summary>
internal sealed record Timing(double EstimationS, double DelayS, double HorizonS, double? SlotUs)
{
    // An age this close to a boundary, in slots, is on it.
    private const double OnBoundary = 1e-9;

    // How far past a threshold such an age may carry the odds (1 − C²)/C², as a share. The margin covers it.
    private const double BoundaryOdds = 4e-10;

    /// <summary>The first boundary that is not before the delay.</summary>
    public double StartS { get; private init; }

    /// <summary>The end of the frame, if the scenario fixes it.</summary>
    public double? FixedEndS { get; init; }

    public static Timing Of(ScenarioSettings settings)
    {
        var knownUntilMs = settings.Acf switch
        {
            AcfKind.Table => settings.AcfTable[^1].AgeMs,
            AcfKind.Drift => settings.DriftTable[^1].AgeMs,
            _ => double.PositiveInfinity,
        };
        var horizonMs = Math.Min(settings.MaxFrameMs - settings.EstimationMs, knownUntilMs);
        var timing = new Timing(
            EstimationS: settings.EstimationMs / 1e3,
            DelayS: settings.FeedbackDelayMs / 1e3,
            HorizonS: horizonMs / 1e3,
            settings.SlotUs);
        var startS = timing.RoundUp(timing.DelayS);
        double? fixedEndS = settings.TransmitMs is { } transmitMs
            ? timing.RoundDown(Math.Min(startS + transmitMs / 1e3, timing.HorizonS))
            : null;
        return timing with { StartS = startS, FixedEndS = fixedEndS };
    }

    [MethodImpl(HotPath.Inline)]
    public double RoundDown(double ageS) =>
        SlotUs is { } slotUs ? Math.Floor(ageS * 1e6 / slotUs + OnBoundary) * slotUs / 1e6 : ageS;

    /// <summary>
    /// The end of a step that may last until the staleness passes a level. A crossing just before a boundary counts as
    /// on it, unless a cliff lies between them.
    /// </summary>
    [MethodImpl(HotPath.Inline)]
    public double EndOnSlots(double crossingS, double staleness, Envelope envelope)
    {
        var endS = RoundDown(crossingS);
        if (endS <= crossingS || envelope.WorstStaleness(endS) <= staleness * (1 + BoundaryOdds * (1 - staleness)))
        {
            return endS;
        }

        var slotUs = SlotUs.GetValueOrDefault();
        return (Math.Round(endS * 1e6 / slotUs) - 1) * slotUs / 1e6;
    }

    private double RoundUp(double ageS) =>
        SlotUs is { } slotUs ? Math.Max(Math.Ceiling(ageS * 1e6 / slotUs - OnBoundary), 0) * slotUs / 1e6 : ageS;
}
