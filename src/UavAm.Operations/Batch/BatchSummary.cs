namespace UavAm.Operations;

/// <summary>
/// The figures of a whole batch, in fixed memory.
/// An estimate with no plan counts as rate 0; a row that cannot be read does not count.
/// </summary>
internal sealed class BatchSummary
{
    private const int BinsPerBit = 10_000;

    private readonly long[] bins = new long[Limits.Rate * BinsPerBit + 1];
    private long planned;
    private double sumOfRates;
    private double sumOfMilliwatts;
    private string? firstUnreadable;

    public long Rows { get; private set; }

    public long Unreadable { get; private set; }

    private long Estimates => Rows - Unreadable;

    public void Add(BatchRow row)
    {
        Rows++;
        if (row.Gain is null)
        {
            Unreadable++;
            firstUnreadable ??= row.Reason;
            return;
        }

        bins[(int)Math.Round(row.Frame.AverageRate * BinsPerBit)]++;
        if (row.Reason is null)
        {
            planned++;
            sumOfRates += row.Frame.AverageRate;
            sumOfMilliwatts += Decibels.ToRatio(row.Frame.SteppedMeanDbm);
        }
    }

    public void Tell(Context context)
    {
        if (Estimates > 0)
        {
            var unplanned = Estimates - planned;
            var mean = $"mean rate {sumOfRates / Estimates:0.0000} bit/symbol";
            var percentile = $"5th percentile {FifthPercentile():0.0000}";
            var noPlan = $"no plan for {100.0 * unplanned / Estimates:0.###} % ({unplanned})";
            var power = planned > 0 ? $", mean power {Decibels.FromRatio(sumOfMilliwatts / planned):0.00} dBm" : null;
            context.Tell(NoteKind.Summary, $"{Estimates} estimates: {mean}, {percentile}, {noPlan}{power}.");
        }

        if (Unreadable > 0)
        {
            context.Tell(NoteKind.Info, $"{Unreadable} of {Rows} rows could not be read. The first: {firstUnreadable}");
        }
    }

    private double FifthPercentile()
    {
        var bin = 0;
        for (var seen = bins[0]; 20 * seen < Estimates; seen += bins[bin])
        {
            bin++;
        }

        return (double)bin / BinsPerBit;
    }
}
