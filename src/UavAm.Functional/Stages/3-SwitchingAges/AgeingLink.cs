namespace UavAm.Functional;

/// <summary>One estimate as it ages: what the later stages need to do stages 2 and 3 again at a lower power.</summary>
internal readonly record struct AgeingLink(Problem Problem, Radio Radio, Envelope Envelope)
{
    [MethodImpl(HotPath.Inline)]
    public Radio AtLevel(int level) => Radio.Scaled(Problem.Levels.Ratio(level));

    /// <summary>A level that lasts to a span's end: the maximum, or the lowest that has all useful power.</summary>
    public int TopLevel(in RateSpan span) =>
        Problem.Levels.LowestWith(Problem.Solvers[span.Mode].Useful(Radio, span.Staleness).Snr / Radio.Snr);

    /// <summary>The last age, on the slots, within a tolerable staleness; 0 if there is none.</summary>
    [MethodImpl(HotPath.Inline)]
    public double LastAgeS(double? tolerable) =>
        tolerable is { } staleness
            ? Problem.Timing.EndOnSlots(Envelope.FirstCrossingS(staleness), staleness, Envelope)
            : 0;
}
