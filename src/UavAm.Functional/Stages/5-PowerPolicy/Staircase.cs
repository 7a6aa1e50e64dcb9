namespace UavAm.Functional;

/// <summary>
/// The lowest power level that holds at each age. It walks back from the end of each span, where the top level is known
/// to hold, so the steps come last first.
/// </summary>
internal ref struct Staircase(ReadOnlySpan<RateSpan> spans, Outlook outlook)
{
    private ReadOnlySpan<RateSpan> spansLeft = spans;

    // What is left of the current span, and a level that lasts to the end of that.
    private RateSpan rest;
    private int lasting;

    /// <summary>The step before the last one given; none at the start of the frame.</summary>
    public (RateSpan Span, int Level)? Next()
    {
        if (rest.EndS <= rest.StartS)
        {
            if (spansLeft.IsEmpty)
            {
                return null;
            }

            rest = spansLeft[^1];
            spansLeft = spansLeft[..^1];
            lasting = outlook.TopLevel(rest);
        }

        // The next level down usually gives out sooner. With slots or a steady channel many do not, and doubling
        // strides skip them.
        var solver = outlook.Problem.Solvers[rest.Mode];
        var deepest = outlook.Problem.Levels.Deepest;
        var failing = deepest + 1;
        var failsAtS = 0.0;
        for (var stride = 1; failing - lasting > 1; stride = Math.Min(2 * stride, deepest))
        {
            var level = Math.Min(lasting + stride, (lasting + failing) / 2);
            var ageS = outlook.LastAgeS(solver.TolerableLoss(outlook.AtLevel(level), rest.Loss));
            if (ageS >= rest.EndS)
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
        var step = (rest with { StartS = Math.Max(failsAtS, rest.StartS) }, lasting);
        rest = rest with { EndS = failsAtS };
        lasting = failing;
        return step;
    }
}
