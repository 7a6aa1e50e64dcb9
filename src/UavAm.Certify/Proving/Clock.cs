namespace UavAm.Certify;

/// <summary>The ages that a scenario allows. Each limit has a little slack; the bound has none.</summary>
internal sealed class Clock(ScenarioSettings settings)
{
    // An age this close to a boundary, in slots, is on it.
    private const double OnBoundary = 1e-9;

    // The rounding of one way to compute an age, as a share of it.
    private const double Rounding = 1e-15;

    public double? SlotUs => settings.SlotUs;

    public Interval EstimationS => Interval.Exact(settings.EstimationMs) / 1e3;

    public double HorizonS => Math.Min(settings.MaxFrameMs - settings.EstimationMs, KnownUntilMs) / 1e3;

    /// <summary>The first boundary that is not before the delay.</summary>
    public double StartS => -BoundaryUpTo(-settings.FeedbackDelayMs / 1e3);

    /// <summary>The end of the frame, if the scenario fixes it.</summary>
    public double? FixedEndS =>
        settings.TransmitMs is { } transmitMs ? BoundaryUpTo(Math.Min(StartS + transmitMs / 1e3, HorizonS)) : null;

    /// <summary>No step that passes the checks starts before this.</summary>
    public double EarliestS => Math.Max(StartS - SlackS(StartS), 0);

    /// <summary>No step that passes the checks ends after this.</summary>
    public double LatestS => LatestUpTo(FixedEndS ?? HorizonS);

    /// <summary>The last age at which the autocorrelation is known.</summary>
    private double KnownUntilMs => settings.Acf switch
    {
        AcfKind.Table => settings.AcfTable[^1].AgeMs,
        AcfKind.Drift => settings.DriftTable[^1].AgeMs,
        _ => double.PositiveInfinity,
    };

    private double SlotS => SlotUs.GetValueOrDefault() / 1e6;

    /// <summary>The latest end that counts as on the slots and is not past an age.</summary>
    public double LatestUpTo(double ageS)
    {
        var boundaryS = BoundaryUpTo(ageS);
        return boundaryS + SlackS(boundaryS);
    }

    public bool IsOnSlots(double ageS) => IsSame(ageS, BoundaryUpTo(ageS));

    /// <summary>Whether an age lies within the slack of a limit.</summary>
    public bool IsSame(double ageS, double limitS) => Math.Abs(ageS - limitS) <= SlackS(limitS);

    /// <summary>Whether an end is after a start, and not just within the slack of the same boundary.</summary>
    public bool IsAfter(double endS, double startS) => endS - startS > SlotS / 2;

    /// <summary>A billionth of a slot, and the rounding of two ways to compute the age.</summary>
    public double SlackS(double ageS) =>
        OnBoundary * SlotS + 2 * Rounding * (Math.Abs(ageS) + settings.EstimationMs / 1e3);

    private double BoundaryUpTo(double ageS)
    {
        if (SlotUs is not { } slotUs)
        {
            return ageS;
        }

        var slots = ageS * 1e6 / slotUs;
        return Math.Floor(slots + OnBoundary + Rounding * Math.Abs(slots)) * slotUs / 1e6;
    }
}
