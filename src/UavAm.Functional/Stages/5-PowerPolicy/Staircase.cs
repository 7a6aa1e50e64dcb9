namespace UavAm.Functional;

/// <summary>
/// The lowest power level that holds at each age. It walks back from the end of each span, where the top level is known
/// to hold, so the steps come last first.
/// </summary>
internal ref struct Staircase(ReadOnlySpan<RateSpan> spans, AgeingLink link)
{
    private ReadOnlySpan<RateSpan> spansLeft = spans;

    // The current span, the age up to which it is still to be covered, and a level that lasts until then.
    private RateSpan span;
    private double endS;
    private int lasting;

    /// <summary>The step before the last one given; none at the start of the frame.</summary>
    [MethodImpl(HotPath.Inline)]
    public (RateSpan Span, int Level)? Next()
    {
        if (endS <= span.StartS)
        {
            if (spansLeft.IsEmpty)
            {
                return null;
            }

            span = spansLeft[^1];
            endS = span.EndS;
            spansLeft = spansLeft[..^1];
            lasting = link.TopLevel(span);
        }

        // The next level down usually gives out sooner. With slots or a steady channel many do not, and doubling
        // strides skip them.
        var solver = link.Problem.Solvers[span.Mode];
        var deepest = link.Problem.Levels.Deepest;
        var failing = deepest + 1;
        var failsAtS = 0.0;
        for (var stride = 1; failing - lasting > 1; stride = Math.Min(2 * stride, deepest))
        {
            var level = Math.Min(lasting + stride, (lasting + failing) / 2);
            var ageS = link.LastAgeS(solver.TolerableStaleness(link.AtLevel(level), span.Staleness));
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

        // The step starts where the level below it gives out, and that level has the step before.
        var startS = Math.Max(failsAtS, span.StartS);
        var step = (new RateSpan(span.Mode, span.Throughput, span.Staleness, startS, endS), lasting);
        endS = failsAtS;
        lasting = failing;
        return step;
    }
}
