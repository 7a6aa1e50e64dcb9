namespace UavAm.Functional;

/// <summary>R(t) cut off at the end of a frame: how many of its spans are sent, and the frame's figures.</summary>
internal readonly record struct FrameCut(int SpanCount, double TransmitTimeS, double FrameS, double AverageRate)
{
    /// <summary>The frame that ends where the scenario fixes it, or else where the objective is best.</summary>
    public static FrameCut Best(ReadOnlySpan<ModeAge> rising, Timing timing, IObjective objective, Span<RateSpan> spans)
    {
        if (timing.FixedEndS is { } fixedEndS)
        {
            return At(fixedEndS, rising, timing, spans);
        }

        var longest = At(double.PositiveInfinity, rising, timing, spans);
        var bestEndS = objective.BestEndS(spans[..longest.SpanCount], timing.EstimationS);
        return At(bestEndS, rising, timing, spans);
    }

    /// <summary>
    /// The frame that ends at an age. It writes R(t) of (6): at each age, the highest mode that holds.
    /// </summary>
    public static FrameCut At(double endS, ReadOnlySpan<ModeAge> rising, Timing timing, Span<RateSpan> spans)
    {
        var count = 0;
        var area = 0.0;
        var ageS = timing.StartS;
        for (var i = rising.Length - 1; i >= 0 && ageS < endS; i--)
        {
            var untilS = Math.Min(rising[i].EndS, endS);
            if (untilS > ageS)
            {
                spans[count] = new(rising[i].Mode, rising[i].Loss, ageS, untilS);
                area += spans[count].Area;
                ageS = untilS;
                count++;
            }
        }

        var frameS = timing.EstimationS + endS;
        var averageRate = count > 0 ? area / frameS : 0; // (2), which is (13)
        return new(count, endS - timing.StartS, frameS, averageRate);
    }
}
