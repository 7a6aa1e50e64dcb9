using System.Collections.Concurrent;

namespace UavAm.Functional;

/// <summary>P_min(t) of (24): at each age of a frame, the least power at which that age's mode holds.</summary>
internal sealed record ContinuousPower(ValueList<RateSpan> Spans, AgeingLink AgeingLink)
{
    // The Lobatto rule's error, which the Gauss rule's lies well under. Each is about 0.00005 dB.
    private const double RelativeError = 1e-5;
    private const double ErrorDb = 5e-5;

    // What a solver tabulates to answer is kept beside the record, so that it has no part in its equality.
    private static readonly ConditionalWeakTable<ContinuousPower, Func<double, double>[]> Known = [];

    private Func<double, double>[] Powers => Known.GetValue(this, _ => PowerOverEach(isRough: false));

    public Option<double> DbmAt(double ageS)
    {
        for (var i = 0; i < Spans.Count; i++)
        {
            if (Spans[i].StartS <= ageS && ageS <= Spans[i].EndS)
            {
                return Powers[i](ageS);
            }
        }

        return Option<double>.None;
    }

    /// <summary>Over the time spent sending: the mean in watts, and the mean of the dBm values.</summary>
    public (double MeanDbm, double MeanOfDbm) Means()
    {
        var milliwattS = 0.0;
        var dbmS = 0.0;
        var powers = PowerOverEach(isRough: true);
        foreach (var (index, span) in Spans.Index())
        {
            // The two integrals share most of their nodes.
            var known = new ConcurrentDictionary<double, double>(concurrencyLevel: 1, capacity: 64);
            Func<double, double> dbmAt = ageS => known.GetOrAdd(ageS, powers[index]);
            var (_, _, _, startS, endS) = span;
            milliwattS += Quadrature.Integrate(ageS => Decibels.ToRatio(dbmAt(ageS)), startS, endS, RelativeError, 0);
            dbmS += Quadrature.Integrate(dbmAt, startS, endS, relative: 0, absolute: ErrorDb * (endS - startS));
        }

        var sendingS = Spans[^1].EndS - Spans[0].StartS;
        return (Decibels.FromRatio(milliwattS / sendingS), dbmS / sendingS);
    }

    /// <summary>The power in dBm against age, within each span. Spans of one mode share their function.</summary>
    private Func<double, double>[] PowerOverEach(bool isRough)
    {
        var (problem, radio, envelope) = AgeingLink;
        var byMode = Spans.DistinctBy(span => span.Mode).ToDictionary(span => span.Mode, Power);
        return [.. Spans.Select(span => byMode[span.Mode])];

        Func<double, double> Power(RateSpan span)
        {
            var solver = problem.Solvers[span.Mode];
            var leastSnr = isRough ? solver.RoughSnrs(radio, span.Staleness) : solver.LeastSnrs(radio, span.Staleness);
            return ageS => problem.Levels.ContinuousDbm(leastSnr(envelope.WorstStaleness(ageS)) / radio.Snr); // (24)
        }
    }
}
