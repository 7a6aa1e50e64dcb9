namespace UavAm.IO;

/// <summary>Mends the few times of a log that are out of order, and refuses a clock with many of them.</summary>
/// <param name="report">How the log was read.</param>
/// <param name="mostDisorder">The share of the samples whose times may be out of order.</param>
internal sealed class LogClock(FileReport report, double mostDisorder)
{
    // A rate outside these means that the times are not in the unit that was assumed.
    private const double LeastHz = 0.2;
    private const double MostHz = 5000;
    private const double UsualHz = 30;

    // However short a log is, this many of its times may be out of order.
    private const int Few = 2;

    private readonly List<(double BeforeS, double TimeS)> disorder = [];
    private readonly List<(double BeforeS, double TimeS)> stepsBack = [];

    public IEnumerable<string> Warnings => stepsBack.Take(1).Select(step =>
        $"the clock of {report.Name} steps back in {Wording.Count(stepsBack.Count, "place")}, first "
        + Invariant($"from {step.BeforeS} to {step.TimeS} s. No move is taken across a step, ")
        + "and the times after it are counted on from where the clock stood.");

    /// <summary>The error that says which unit would fit, if the assumed one gives no likely rate.</summary>
    public static void RefuseUnlikelyUnit(List<LogRecord> records, Unit assumed, string name)
    {
        var intervalsS = records.Zip(records.Skip(1), (before, next) => next.Sample.TimeS - before.Sample.TimeS);
        double[] rising = [.. intervalsS.Where(intervalS => intervalS > 0).Order()];
        if (records.Count < Motion.LeastSamples || rising.Length == 0 || HzIn(assumed) is >= LeastHz and <= MostHz)
        {
            return;
        }

        var likeliest = Unit.Times.MinBy(unit => Math.Abs(Math.Log(HzIn(unit) / UsualHz)))!;
        var what = Invariant($"sampled at {HzIn(assumed):g3} Hz if its times are in {assumed.Symbol}");
        var fitting = HzIn(likeliest) is >= LeastHz and <= MostHz
            ? Invariant($", and at {HzIn(likeliest):g3} Hz if they are in {likeliest.Symbol}")
            : string.Empty;
        var allowed = $"given with their unit, as in `columns` time:{likeliest.Symbol},vx,vy,vz, or with `sample_hz`";
        throw new BadFileException(name, what + fitting, allowed);

        double HzIn(Unit unit) => unit.PerBase / assumed.PerBase / rising[rising.Length / 2];
    }

    /// <summary>Afterwards the times of the valid samples that are no repeats rise throughout.</summary>
    public void Mend(List<LogRecord> records)
    {
        var intervalS = 0.0;
        var shiftS = 0.0;
        MotionSample? last = null;
        for (var i = 0; i < records.Count; i++)
        {
            var record = records[i];
            var timeS = record.Sample.TimeS;
            var nextS = i + 1 < records.Count ? records[i + 1].Sample.TimeS : double.PositiveInfinity;
            if (record.IsValid && IsWild(last?.TimeS ?? double.NegativeInfinity, timeS, nextS))
            {
                disorder.Add((last?.TimeS ?? timeS, timeS));
                record = record with { IsValid = false };
            }

            if (record.IsValid && last is { TimeS: var beforeS } before)
            {
                // A row that is written twice says nothing against the clock. Two velocities at one time do.
                if (timeS <= beforeS && record.Sample != before)
                {
                    disorder.Add((beforeS, timeS));
                }

                if (timeS < beforeS)
                {
                    stepsBack.Add((beforeS, timeS));
                    shiftS += beforeS - timeS + Math.Max(intervalS, 1 / MostHz);
                }

                intervalS = timeS > beforeS ? timeS - beforeS : intervalS;
                record = record with { IsRepeat = timeS == beforeS };
            }

            last = record.IsValid ? record.Sample : last;
            var shifted = record.Sample with { TimeS = timeS + shiftS };
            records[i] = record with { Sample = shifted, Breaks = record.Breaks + stepsBack.Count };
        }

        RefuseDisorder(records.Count);
    }

    /// <summary>Whether a time lies outside those of its neighbours, which are in order.</summary>
    private static bool IsWild(double beforeS, double timeS, double nextS) =>
        beforeS < nextS && (timeS < beforeS || timeS > nextS);

    private void RefuseDisorder(int samples)
    {
        if (disorder.Count > Math.Max(mostDisorder * samples, Few))
        {
            var (beforeS, timeS) = disorder[^1];
            var what = Invariant($"{timeS} s, and {disorder.Count} of {samples} times repeat or are out of order");
            const string Allowed = "later; if the samples are evenly spaced, give their rate with `sample_hz`";
            throw new BadFileException(Invariant($"{report.Name}: the time after {beforeS} s"), what, Allowed);
        }
    }
}
