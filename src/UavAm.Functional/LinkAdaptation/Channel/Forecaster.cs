namespace UavAm.Functional;

/// <summary>
/// Learns the channel's autocorrelation, and forecasts its SINR. It runs a filter for each of eight coherence times,
/// and follows those that have lately been least surprised. The filters track the amplitude, the root of the SINR,
/// which moves smoothly through a fade where the dB plunge.
/// </summary>
internal struct Forecaster
{
    private const int Count = 8;
    private const double DbPerNeper = 20 / Constants.Ln10;
    private const double Db2PerNeper2 = DbPerNeper * DbPerNeper;

    // The amplitude's variance over its mean squared: before any report, and at least.
    private const double FirstSpread = 0.15 * 0.15;
    private const double LeastSpread = 1e-6;

    // A few reports say little about how far a channel can fall.
    private const double FirstDoubtDb2 = 6;

    // A fall of this many deviations of the channel and its reports is no fade.
    private const double BlockageDeviations = 6;

    // How many reports each mean remembers.
    private const int MisfitMemory = 64;
    private const int LevelMemory = 500;

    // One error counts for no more than this many times the usual variance.
    private const double MostSurprise = 30;
    private const double LeastScale = 0.01;

    // The SINR has at least this share of a report's variance, however noisy the reports seem.
    private const double LeastOwnShare = 0.1;

    // λ for each slot.
    private static readonly double[] Rates = [.. Enumerable.Range(0, Count).Select(i => Math.Pow(2.8, -i))];

    private InlineArray8<Filter> filters;
    private InlineArray8<RunningMean> misfits;
    private RunningMean mean;
    private RunningMean spread;
    private MeanSquare scale;
    private ReportNoise noise;

    public long LastSlot { get; private set; }

    public readonly bool HasReports => mean.Count > 0;

    /// <summary>The variance of a report's own error, in dB².</summary>
    public readonly double Noise => noise.OfReceiver;

    private readonly double Variance => spread.Value * mean.Value * mean.Value;

    public void Observe(long slot, double reportDb)
    {
        var report = Math.Exp(reportDb / DbPerNeper);
        if (!HasReports || IsBlockage(report))
        {
            Start(slot, report);
        }

        noise.Observe(reportDb, sinceLast: slot - LastSlot);
        var variance = Variance;

        // The white part has some of the channel in it too, unless it is known for noise.
        var white = AsAmplitude(Math.Max(noise.White / 2, Noise));
        for (var i = 0; i < Count; i++)
        {
            var expected = filters[i].Later(Rates[i] * (slot - LastSlot), mean.Value, variance);
            var surprise = (report - expected.Level) / mean.Value;
            misfits[i].Add(surprise * surprise + LeastSpread * LeastSpread, MisfitMemory);
            filters[i] = expected.Told(report, white);
        }

        var away = Math.Min(report / mean.Value - 1, 3);
        spread.Add(away * away + LeastSpread, LevelMemory);
        mean.Add(report, LevelMemory);
        LastSlot = slot;
    }

    /// <summary>Scales the filters' variance to the errors that decisions have met, at their own distance.</summary>
    public void Score(in Forecast forecast, double reportDb)
    {
        var error = Math.Exp((reportDb - forecast.SinrDb) / DbPerNeper) - 1;
        var surprise = Db2PerNeper2 * error * error / forecast.OfFilters;
        scale.Add(LeastScale + Math.Min(surprise, MostSurprise * scale.Value));
    }

    /// <summary>As the fields of a <see cref="Forecast"/>.</summary>
    public readonly (double SinrDb, double OfFilters, double Variance) At(long slot)
    {
        var total = 0.0;
        var level = 0.0;
        var variance = 0.0;
        var ofChannel = Variance;
        for (var i = 0; i < Count; i++)
        {
            var expected = filters[i].Later(Rates[i] * (slot - LastSlot), mean.Value, ofChannel);
            var squared = misfits[i].Value * misfits[i].Value;
            var weight = 1 / (squared * squared * squared);
            total += weight;
            level += weight * expected.Level;
            variance += weight * expected.LevelVariance;
        }

        level = Math.Max(level / total, mean.Value / 100);
        var ofFilters = Db2PerNeper2 * (variance / total + AsAmplitude(noise.White)) / (level * level);
        var ofReport = scale.Value * ofFilters + FirstDoubtDb2 * (1 / mean.Count - 1.0 / LevelMemory);
        return (DbPerNeper * Math.Log(level), ofFilters, Math.Max(ofReport - Noise, LeastOwnShare * ofReport));
    }

    private readonly double AsAmplitude(double db2) => db2 / Db2PerNeper2 * mean.Value * mean.Value;

    /// <summary>The filters of a still channel would take a sudden fall for noise, so they start afresh.</summary>
    private readonly bool IsBlockage(double report)
    {
        var lowest = mean.Value;
        foreach (ref readonly var filter in filters)
        {
            lowest = Math.Min(lowest, filter.Level);
        }

        return lowest - report > BlockageDeviations * Math.Sqrt(Variance + AsAmplitude(noise.White));
    }

    private void Start(long slot, double report)
    {
        LastSlot = slot;
        mean = new(report, count: 1);
        spread = new(FirstSpread, count: 3);
        scale = new(1, count: 3);
        ((Span<Filter>)filters).Fill(new(report, Trend: 0, Variance, Covariance: 0, Variance));
    }
}
