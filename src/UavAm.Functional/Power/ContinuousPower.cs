namespace UavAm.Functional;

/// <summary>P_min(t) of (24): at each age of a frame, the least power at which that age's mode holds.</summary>
internal sealed record ContinuousPower(ValueList<RateSpan> Spans, Problem Problem, Radio Radio, Envelope Envelope)
{
    // The Lobatto rule's error, which the Gauss rule's lies well under. Each is about 0.00005 dB.
    private const double RelativeError = 1e-5;
    private const double ErrorDb = 5e-5;

    public Option<double> DbmAt(double ageS)
    {
        foreach (var span in Spans)
        {
            if (span.StartS <= ageS && ageS <= span.EndS)
            {
                return PowerOver(span)(ageS);
            }
        }

        return Option<double>.None;
    }

    /// <summary>Over the time spent sending: the mean in watts, and the mean of the dBm values.</summary>
    public (double MeanDbm, double MeanOfDbm) Means()
    {
        var milliwattS = 0.0;
        var dbmS = 0.0;
        foreach (var span in Spans)
        {
            // The two integrals share most of their nodes.
            var dbmAt = Remembering(PowerOver(span));
            var (_, _, startS, endS) = span;
            milliwattS += Quadrature.Integrate(ageS => Decibels.ToRatio(dbmAt(ageS)), startS, endS, RelativeError, 0);
            dbmS += Quadrature.Integrate(dbmAt, startS, endS, relative: 0, absolute: ErrorDb * (endS - startS));
        }

        var sendingS = Spans[^1].EndS - Spans[0].StartS;
        return (Decibels.FromRatio(milliwattS / sendingS), dbmS / sendingS);
    }

    private static Func<double, double> Remembering(Func<double, double> f)
    {
        var known = new Dictionary<double, double>();
        return x =>
        {
            if (!known.TryGetValue(x, out var y))
            {
                y = f(x);
                known.Add(x, y);
            }

            return y;
        };
    }

    /// <summary>The power in dBm against age, within one span.</summary>
    private Func<double, double> PowerOver(RateSpan span)
    {
        var bound = Problem.BoundOf(span.Mode);
        var solver = new ExactSolver(bound);
        var useful = bound.Useful(Radio, span.Loss);
        return ageS =>
        {
            var loss = Envelope.WorstLoss(ageS);
            var guess = bound.GuessSnr(useful, loss, span.Loss);
            var leastSnr = loss < span.Loss ? solver.LeastSnr(useful, loss, guess) : useful.Snr;
            return Problem.Levels.ContinuousDbm(leastSnr / Radio.Snr); // (24)
        };
    }
}
