namespace UavAm.Functional;

/// <summary>
/// Finds the part of the reports that changes at random from one to the next. That is the receiver's noise, or fading
/// that is too fast to follow. To take fading for noise would be unsafe, so it counts as noise only while the reports
/// are dense, are no rougher at twice the distance, follow a slow change that is larger, and fall no further than they
/// rise. All is in dB².
/// </summary>
internal struct ReportNoise
{
    private const double FirstWhite = 0.4;
    private const double LeastWhite = 1e-4;
    private const double MostNoise = 1.9;
    private const double MostSkew = 0.25;

    // Reports further apart cannot tell noise from fading, and the filters then take this much for noise.
    private const int MostSlotsApart = 16;
    private const double UsualNoise = 0.1;

    private InlineArray4<double> lastDb;
    private RunningMean slotsApart;
    private MeanSquare near;
    private MeanSquare far;
    private RunningMean smoothDb;
    private RunningMean meanDb;
    private RunningMean slow;
    private RunningMean skew;
    private RunningMean plain;

    public readonly double White => slotsApart.Value <= MostSlotsApart ? near.Value : Math.Min(near.Value, UsualNoise);

    public double OfReceiver { get; private set; }

    public void Observe(double reportDb, long sinceLast)
    {
        if (near.Count == 0)
        {
            ((Span<double>)lastDb).Fill(reportDb);
            near = far = new(FirstWhite, count: 1);
        }

        // A second difference of white noise has six times its variance. A step in the SINR must not count for much.
        var bend = reportDb - 2 * lastDb[0] + lastDb[1];
        var wideBend = reportDb - 2 * lastDb[1] + lastDb[3];
        var most = 16 * far.Value + 0.01;
        near.Add(LeastWhite + Math.Min(bend * bend / 6, most));
        far.Add(LeastWhite + Math.Min(wideBend * wideBend / 6, most));

        // A dip bends the reports upwards.
        var deviations = Math.Clamp(bend / Math.Sqrt(6 * near.Value), -4, 4);
        skew.Add(deviations * deviations * deviations, memory: 1000);
        lastDb[..3].CopyTo(lastDb[1..]);
        lastDb[0] = reportDb;

        slotsApart.Add(sinceLast, memory: 16);
        smoothDb.Add(reportDb, memory: 16);
        meanDb.Add(reportDb, memory: 2000);
        slow.Add((smoothDb.Value - meanDb.Value) * (smoothDb.Value - meanDb.Value), memory: 2000);

        var isFlat = far.Value < 1.3 * near.Value && near.Count > 50;
        if (slotsApart.Value <= MostSlotsApart && isFlat && slow.Value > near.Value / 2 && near.Value < MostNoise)
        {
            plain.Add(skew.Value < MostSkew ? near.Value : 0, memory: 3000);
        }

        OfReceiver = Math.Min(plain.Value, near.Value);
    }
}
