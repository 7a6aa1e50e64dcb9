namespace UavAm.Functional;

/// <summary>Which frame is best.</summary>
internal interface IObjective
{
    /// <summary>How many spans a frame of so many modes nearly always fits in.</summary>
    int UsualSpans(int modes);

    /// <summary>Whether no mode of at most some throughput could improve the best frame of faster ones.</summary>
    bool IsSettled(ReadOnlySpan<ModeAge> rising, double throughput, Timing timing) => false;

    /// <summary>
    /// The best frame, with its R(t) in the caller's memory. If it counts more spans than fit there, they are not
    /// all written.
    /// </summary>
    FrameCut Best(scoped ReadOnlySpan<ModeAge> rising, in AgeingLink link, Span<RateSpan> spans);
}
