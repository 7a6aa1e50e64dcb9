using System.Runtime.InteropServices;

namespace UavAm.IO;

/// <summary>The samples of a flight log that count, in runs that nothing interrupts.</summary>
internal static class FlightSelection
{
    private const int OverviewPieces = 4000;

    /// <summary>The flight in some records, which are changed on the way.</summary>
    /// <param name="records">The whole log.</param>
    /// <param name="report">How it was read.</param>
    /// <param name="options">The part that is asked for.</param>
    /// <param name="mostDisorder">The share of the samples whose times may be out of order.</param>
    public static Either<PlanError, FlightLog> Of(
        List<LogRecord> records, FileReport report, LogOptions options, double mostDisorder)
    {
        var name = report.Name;
        var clock = new LogClock(report, mostDisorder);
        if (options.SampleHz is { } hz)
        {
            Retime(records, hz);
        }

        clock.Mend(records);
        var asked = records.Where(each => !(each.Sample.TimeS < options.FromS || each.Sample.TimeS > options.ToS));
        var (runs, leftOut) = Runs(asked, most: records.Count);
        var count = runs.Sum(run => run.Count);
        if (count < Motion.LeastSamples)
        {
            var span = records.Count > 0
                ? Invariant($"; the log runs from {records[0].Sample.TimeS} to {records[^1].Sample.TimeS} s")
                : string.Empty;
            var what = $"too short, with {Wording.Count(count, "usable sample")} (left out: {leftOut}{span})";
            var halves = $"{2 * Motion.LeastSamples + 1} for a fit to compare its halves";
            throw new BadFileException(name, what, $"at least {Motion.LeastSamples} samples long, and {halves}");
        }

        var overview = records.Where(each => each.IsValid).Select(each => each.Sample)
            .Chunk(records.Count / OverviewPieces + 1)
            .Select(piece => piece.MaxBy(sample => sample.Velocity.Length));
        return
            from logged in Motion.Create([.. runs]).In(name)
            from flown in logged.InFlight().In(name)
            let standing = logged.Count - flown.Count
            select new FlightLog(
                flown,
                [.. overview],
                leftOut with { OnGround = leftOut.OnGround + standing, Gaps = leftOut.Gaps + logged.Gaps },
                report with { Warnings = [.. report.Warnings, .. clock.Warnings] });
    }

    private static void Retime(List<LogRecord> records, double hz)
    {
        for (var i = 0; i < records.Count; i++)
        {
            records[i] = records[i] with { Sample = records[i].Sample with { TimeS = i / hz } };
        }
    }

    private static (List<ValueList<MotionSample>> Runs, LeftOut LeftOut) Runs(IEnumerable<LogRecord> records, int most)
    {
        List<ValueList<MotionSample>> runs = [];
        List<MotionSample> run = new(most);
        var leftOut = default(LeftOut);
        LogRecord? last = null;
        foreach (var record in records)
        {
            if (record.IsRepeat)
            {
                leftOut = leftOut with { Repeats = leftOut.Repeats + 1 };
                continue;
            }

            var counts = record.IsValid && !record.IsOnGround;
            var isReset = counts && run.Count > 0 && last?.Resets != record.Resets;
            var isGap = counts && run.Count > 0 && last?.Breaks != record.Breaks;
            if ((!counts || isReset || isGap) && run.Count > 0)
            {
                runs.Add(Copy());
                run.Clear();
            }

            leftOut = leftOut with
            {
                OnGround = leftOut.OnGround + (record.IsOnGround ? 1 : 0),
                Invalid = leftOut.Invalid + (counts || record.IsOnGround ? 0 : 1),
                Resets = leftOut.Resets + (isReset ? 1 : 0),
                Gaps = leftOut.Gaps + (isGap ? 1 : 0),
            };
            if (counts)
            {
                run.Add(record.Sample);
                last = record;
            }
        }

        return ([.. runs, Copy()], leftOut);

        ValueList<MotionSample> Copy() => ValueList.Create<MotionSample>(CollectionsMarshal.AsSpan(run));
    }
}
