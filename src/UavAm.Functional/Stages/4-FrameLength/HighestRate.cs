namespace UavAm.Functional;

/// <summary>The paper's objective, problem (12): the highest average rate.</summary>
internal sealed record HighestRate : IObjective
{
    public int UsualSpans(int modes) => modes;

    public FrameCut Best(scoped ReadOnlySpan<ModeAge> rising, in AgeingLink link, Span<RateSpan> spans) =>
        Best(rising, link.Problem.Timing, spans);

    /// <summary>By (14): once the next rate is under the average so far, or a fixed frame is full.</summary>
    public bool IsSettled(ReadOnlySpan<ModeAge> rising, double throughput, Timing timing)
    {
        var area = 0.0;
        var endS = timing.StartS;
        for (var i = rising.Length - 1; i >= 0; i--)
        {
            area += rising[i].Whole.Throughput * Math.Max(rising[i].Whole.EndS - endS, 0);
            endS = Math.Max(endS, rising[i].Whole.EndS);
        }

        var isFull = endS >= (timing.FixedEndS ?? double.PositiveInfinity);
        return area > 0 && (isFull || (timing.FixedEndS is null && throughput * (timing.EstimationS + endS) < area));
    }

    /// <summary>The frame that ends where the scenario fixes it, or else where the average is highest.</summary>
    public static FrameCut Best(ReadOnlySpan<ModeAge> rising, Timing timing, Span<RateSpan> spans)
    {
        if (timing.FixedEndS is { } fixedEndS)
        {
            return FrameCut.At(fixedEndS, rising, timing, spans);
        }

        var longest = FrameCut.At(double.PositiveInfinity, rising, timing, spans);
        return FrameCut.At(BestEndS(spans[..longest.SpanCount], timing.EstimationS), rising, timing, spans);
    }

    /// <summary>
    /// The slope (14) has the sign of R(t) − R_ave (docs/mathematics.md §4). R(t) only falls, so the first span that is
    /// no better than the average so far ends the frame (erratum 5).
    /// </summary>
    public static double BestEndS(ReadOnlySpan<RateSpan> spans, double estimationS)
    {
        var area = 0.0;
        var endS = 0.0;
        foreach (var span in spans)
        {
            var frameS = estimationS + span.StartS;
            var isNoBetter = area > 0 && span.Throughput * frameS <= area;
            if (isNoBetter)
            {
                break;
            }

            area += span.Area;
            endS = span.EndS;
        }

        return endS;
    }
}
