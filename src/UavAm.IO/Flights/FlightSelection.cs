using System.Runtime.InteropServices;

namespace UavAm.IO;

/// <summary>The samples of a flight log that count, in runs that nothing interrupts.</summary>
internal static class FlightSelection
{
    private const int OverviewPieces = 4000;

    // A rate outside these means that the times are not in the unit that was assumed.
    private const double LeastHz = 0.2;
    private const double MostHz = 5000;

    /// <summary>The unit of the times may be only a convention of the exporter that the columns suggest.</summary>
    public static Either<PlanError, FlightLog> Of(
        List<LogRecord> all, FileReport report, LogOptions options, bool isUnitAssumed)
    {
        var name = report.Name;
        var records = options.SampleHz is { } hz ? Retimed(all, hz) : all;
        var asked = records.Where(each => !(each.Sample.TimeS < options.FromS || each.Sample.TimeS > options.ToS));
        var (runs, leftOut) = Runs(asked, most: all.Count, name);
        var count = runs.Sum(run => run.Count);
        if (count < Motion.LeastSamples)
        {
            var span = records.Any()
                ? Invariant($"; the log runs from {records.First().Sample.TimeS} to {records.Last().Sample.TimeS} s")
                : string.Empty;
            var what = $"too short, with {Wording.Count(count, "usable sample")} (left out: {leftOut}{span})";
            var halves = $"{2 * Motion.LeastSamples + 1} for a fit to compare its halves";
            throw new BadFileException(name, what, $"at least {Motion.LeastSamples} samples long, and {halves}");
        }

        return Motion.Create([.. runs]).Bind(motion => motion.Resolved()).In(name).Map(motion =>
        {
            if (isUnitAssumed && options.SampleHz is null && 1 / motion.IntervalS is < LeastHz or > MostHz)
            {
                var what = Invariant($"sampled at {1 / motion.IntervalS:g3} Hz if its times are in {report.Unit}");
                const string Allowed = "given with their unit, as in --columns time:ms,vx,vy,vz, or with --sample-hz";
                throw new BadFileException(name, what, Allowed);
            }

            var overview = records.Where(each => each.IsValid).Select(each => each.Sample)
                .Chunk(all.Count / OverviewPieces + 1)
                .Select(piece => piece.MaxBy(sample => sample.Velocity.Length));
            return new FlightLog(motion, [.. overview], leftOut with { Gaps = leftOut.Gaps + motion.Gaps }, report);
        });
    }

    private static IEnumerable<LogRecord> Retimed(List<LogRecord> records, double hz) =>
        records.Select((record, i) => record with { Sample = record.Sample with { TimeS = i / hz } });

    private static (List<ValueList<MotionSample>> Runs, LeftOut LeftOut) Runs(
        IEnumerable<LogRecord> records, int most, string name)
    {
        List<ValueList<MotionSample>> runs = [];
        List<MotionSample> run = new(most);
        var leftOut = default(LeftOut);
        LogRecord? last = null;
        foreach (var record in records)
        {
            var counts = record.IsValid && !record.IsOnGround;
            var isReset = counts && run.Count > 0 && last?.Resets != record.Resets;
            var isGap = counts && run.Count > 0 && record.IsAfterLoss;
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
                RefuseDisorder(last?.Sample.TimeS, record.Sample.TimeS, name);
                run.Add(record.Sample);
                last = record;
            }
        }

        return ([.. runs, Copy()], leftOut);

        ValueList<MotionSample> Copy() => ValueList.Create<MotionSample>(CollectionsMarshal.AsSpan(run));
    }

    private static void RefuseDisorder(double? beforeS, double timeS, string name)
    {
        if (timeS <= beforeS)
        {
            var place = Invariant($"{name}: the time after {beforeS} s");
            const string Allowed = "later; if the samples are evenly spaced, give their rate with --sample-hz";
            throw new BadFileException(place, Invariant($"{timeS} s"), Allowed);
        }
    }
}
