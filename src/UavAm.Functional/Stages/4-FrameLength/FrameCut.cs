namespace UavAm.Functional;

/// <summary>R(t) cut off at the end of a frame: how many of its spans are sent, and the frame's figures.</summary>
internal readonly record struct FrameCut(int SpanCount, double TransmitTimeS, double FrameS, double AverageRate)
{
    /// <summary>The frame of some spans, with the integral of their rates, that ends at an age.</summary>
    public static FrameCut Of(int spanCount, double area, double endS, Timing timing)
    {
        var frameS = timing.EstimationS + endS;
        var averageRate = spanCount > 0 ? area / frameS : 0; // (2), which is (13)
        return new(spanCount, endS - timing.StartS, frameS, averageRate);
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
            var untilS = Math.Min(rising[i].Whole.EndS, endS);
            if (untilS > ageS)
            {
                spans[count] = rising[i].Whole with { StartS = ageS, EndS = untilS };
                area += spans[count].Area;
                ageS = untilS;
                count++;
            }
        }

        return Of(count, area, endS, timing);
    }
}
