namespace UavAm.Functional;

/// <summary>The lowest power level that holds at each age.</summary>
internal static class Staircase
{
    /// <summary>Walks back from the end of each span, where the top level is known to hold, to lower levels.</summary>
    public static void Build<TAges, TSink>(
        scoped ReadOnlySpan<RateSpan> spans, in TAges ages, int deepest, ref TSink sink)
        where TAges : struct, ILevelAges
        where TSink : IStepSink, allows ref struct
    {
        for (var i = spans.Length - 1; i >= 0; i--)
        {
            var span = spans[i];
            var lasting = ages.TopLevel(span);
            var endS = span.EndS;
            while (endS > span.StartS)
            {
                // The step starts where the level below it gives out, and that level has the step before.
                var (level, belowEndsS) = LowestLasting(span, ages, lasting, deepest, endS);
                sink.Add(Math.Max(belowEndsS, span.StartS), endS, span.Mode, level);
                lasting = level + 1;
                endS = belowEndsS;
            }
        }
    }

    /// <summary>The mean in watts over the time spent sending.</summary>
    public static double MeanDbm(ValueList<PlanStep> steps)
    {
        var milliwattS = steps.Sum(step => Decibels.ToRatio(step.PowerDbm) * (step.EndS - step.StartS));
        var sendingS = steps[^1].EndS - steps[0].StartS;
        return Decibels.FromRatio(milliwattS / sendingS);
    }

    /// <summary>
    /// The lowest level that lasts to an age, given one that does, and the age at which the level below it gives out.
    /// The next level down usually gives out sooner. With slots or a steady channel many do not, and doubling strides
    /// skip them.
    /// </summary>
    private static (int Level, double BelowEndsS) LowestLasting<TAges>(
        in RateSpan span, in TAges ages, int lasting, int deepest, double endS)
        where TAges : struct, ILevelAges
    {
        var failing = deepest + 1;
        var failsAtS = 0.0;
        for (var stride = 1; failing - lasting > 1; stride = Math.Min(2 * stride, deepest))
        {
            var level = Math.Min(lasting + stride, (lasting + failing) / 2);
            var ageS = ages.LastAgeS(span, level);
            if (ageS >= endS)
            {
                lasting = level;
            }
            else
            {
                failing = level;
                failsAtS = ageS;
            }
        }

        return (lasting, failsAtS);
    }
}
