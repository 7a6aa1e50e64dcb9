namespace UavAm.Functional;

/// <summary>The lowest power level that holds at each age.</summary>
internal static class Staircase
{
    /// <summary>Walks back from the end of each span, where the maximum power is known to hold, to lower and lower levels.</summary>
    public static void Build<TAges, TSink>(scoped ReadOnlySpan<RateSpan> spans, in TAges ages, int deepest, ref TSink sink)
        where TAges : struct, ILevelAges
        where TSink : IStepSink, allows ref struct
    {
        for (var i = spans.Length - 1; i >= 0; i--)
        {
            var span = spans[i];
            for (var (level, endS) = (ages.TopLevel(span), span.EndS); endS > span.StartS; level++)
            {
                (level, var startS) = LowestLasting(span, ages, level, deepest, endS);
                sink.Add(Math.Max(startS, span.StartS), endS, span.Rate, level);
                endS = startS;
            }
        }
    }

    /// <summary>
    /// The lowest level that lasts to an age, given one that does, and the age at which the level below it gives out.
    /// The next level down usually gives out sooner; with slots or a steady channel, doubling strides skip those that do not.
    /// </summary>
    private static (int Level, double BelowEndsS) LowestLasting<TAges>(in RateSpan span, in TAges ages, int lasting, int deepest, double endS)
        where TAges : struct, ILevelAges
    {
        var (failing, failsAtS) = (deepest + 1, 0.0);
        for (var stride = 1; failing - lasting > 1; stride = Math.Min(2 * stride, deepest))
        {
            var level = Math.Min(lasting + stride, (lasting + failing) / 2);
            var ageS = ages.LastAgeS(span, level);
            (lasting, failing, failsAtS) = ageS >= endS ? (level, failing, failsAtS) : (lasting, level, ageS);
        }

        return (lasting, failsAtS);
    }
}
