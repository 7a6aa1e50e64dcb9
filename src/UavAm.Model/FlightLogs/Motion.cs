namespace UavAm.Model;

/// <summary>A drone's velocity against time, in stretches. It is straight between the samples of a stretch.</summary>
public sealed class Motion
{
    // An interval longer than this many median ones is a gap.
    private const double GapInIntervals = 5;
    private const double MostTimeS = 1e12;

    private Motion(ValueList<ValueList<MotionSample>> stretches, double intervalS, int gaps)
    {
        Stretches = stretches;
        IntervalS = intervalS;
        Gaps = gaps;
    }

    /// <summary>The most samples.</summary>
    public static int MostSamples => 5_000_000;

    /// <summary>The fewest samples, and the fewest moves of any one length, from which anything is concluded.</summary>
    public static int LeastSamples => 20;

    /// <summary>The most speed along one axis, in metres a second.</summary>
    public static double MostSpeed => 1e4;

    /// <summary>The samples in order. No move is taken from one stretch into the next.</summary>
    public ValueList<ValueList<MotionSample>> Stretches { get; }

    /// <summary>The median time between two samples.</summary>
    public double IntervalS { get; }

    /// <summary>How many stretches were cut at an interval of over five median ones.</summary>
    public int Gaps { get; }

    /// <summary>How many samples there are.</summary>
    public int Count => Stretches.Sum(stretch => stretch.Count);

    /// <summary>The time of the first sample.</summary>
    public double StartS => Stretches[0][0].TimeS;

    /// <summary>The time of the last.</summary>
    public double EndS => Stretches[^1][^1].TimeS;

    /// <summary>From runs of samples whose times rise throughout. Each is also cut at its gaps.</summary>
    public static Either<PlanError, Motion> Create(params ValueList<MotionSample>[] runs)
    {
        runs = Array.FindAll(runs ?? [], run => run.Count > 0);
        var count = runs.Sum(run => (long)run.Count);
        if (count < LeastSamples || count > MostSamples)
        {
            var allowed = Invariant($"from {LeastSamples} to {MostSamples}");
            return InvalidInput.Of(FieldError.Of("the number of samples", count, allowed));
        }

        return InvalidInput.Or(Faults(runs.SelectMany(run => run)).Take(1), () => CutAtGaps(runs));
    }

    /// <summary>The samples between two times, ends included.</summary>
    public Either<PlanError, Motion> Between(double fromS, double toS) => Create(
    [
        .. from run in Stretches
           let first = run.Count(sample => !(sample.TimeS >= fromS))
           let end = run.Count(sample => sample.TimeS <= toS)
           select ValueList.Create(run.Span[first..Math.Max(first, end)]),
    ]);

    /// <summary>
    /// This motion without the times at which the drone stands on the ground. It is an error if it hardly does
    /// anything else, if its estimator has diverged, or if the velocities are rounded so coarsely that a hover is lost.
    /// </summary>
    public Either<PlanError, Motion> InFlight() => InvalidInput.Or(VelocityFaults(), () => this).Bind(_ =>
    {
        ValueList<MotionSample>[] flown = [.. Stretches.SelectMany(Standstill.RunsWithout)];
        var count = flown.Sum(run => run.Count);
        if (count < LeastSamples || Standstill.RmsSpeed(flown) < Standstill.MostRmsSpeed)
        {
            return InvalidInput.Of(Standstill.Fault(this));
        }

        return count == Count ? this : Create(flown);
    });

    private IEnumerable<FieldError> VelocityFaults() => [.. SpeedFaults(), .. ResolutionFaults()];

    private IEnumerable<FieldError> SpeedFaults() =>
        from sample in Stretches.SelectMany(stretch => stretch).Where(IsTooFast).Take(1)
        let most = Stretches.SelectMany(stretch => stretch).Max(each => each.Velocity.Length)
        let cure = "its estimator has diverged, or the unit is wrong; take another stretch, or state the unit"
        select new FieldError(
            Invariant($"the speed at {sample.TimeS:0.0##} s"),
            Invariant($"{sample.Velocity.Length:g6} m/s, and the highest is {most:g6}"),
            Invariant($"at most {Limits.SpeedMps} m/s, which no drone passes: {cure}"));

    private IEnumerable<FieldError> ResolutionFaults()
    {
        var velocities = Stretches.SelectMany(stretch => stretch).Select(sample => sample.Velocity);
        var zeros = velocities.Count(velocity => velocity.Length == 0);
        if (2 * zeros <= Count)
        {
            return [];
        }

        var steps = velocities.Zip(velocities.Skip(1), (before, after) => after - before)
            .SelectMany(change => new[] { change.X, change.Y, change.Z })
            .Where(step => step != 0);
        if (steps.Min(step => (double?)Math.Abs(step)) is not { } least)
        {
            const string Allowed = "that of a flight: check the columns, that the estimator ran, and their resolution";
            return [new("the log of velocities", Invariant($"nothing but zeros, in all {Count} samples"), Allowed)];
        }

        var smallest = Invariant($"the smallest step is {least:g4} m/s");
        var what = Invariant($"too coarse: {zeros} of {Count} samples are 0 on all axes, and {smallest}");
        return [new("the velocities' resolution", what, "fine enough to show a hover, about 0.01 m/s")];
    }

    private static bool IsTooFast(MotionSample sample) => sample.Velocity.Length > Limits.SpeedMps;

    private static IEnumerable<FieldError> Faults(IEnumerable<MotionSample> samples)
    {
        var beforeS = -MostTimeS;
        foreach (var (index, (timeS, velocity)) in samples.Index())
        {
            if (!(timeS > beforeS && timeS < MostTimeS))
            {
                var allowed = Invariant($"above {beforeS} and under {MostTimeS:g1}");
                yield return FieldError.Of(Invariant($"the time of sample {index}"), timeS, allowed);
            }

            if (!(Math.Max(Math.Abs(velocity.X), Math.Max(Math.Abs(velocity.Y), Math.Abs(velocity.Z))) <= MostSpeed))
            {
                var allowed = Invariant($"within {MostSpeed} m/s on each axis");
                yield return new(Invariant($"the velocity at {timeS} s"), $"{velocity}", allowed);
            }

            beforeS = timeS;
        }
    }

    private static Motion CutAtGaps(ValueList<MotionSample>[] runs)
    {
        double[] intervalsS = [.. runs.SelectMany(run => run.Skip(1).Select((each, i) => each.TimeS - run[i].TimeS))];
        Array.Sort(intervalsS);
        var medianS = intervalsS.Length > 0 ? intervalsS[intervalsS.Length / 2] : 0;
        List<ValueList<MotionSample>> stretches = [];
        foreach (var run in runs)
        {
            var first = 0;
            for (var i = 1; i <= run.Count; i++)
            {
                if (i == run.Count || run[i].TimeS - run[i - 1].TimeS > GapInIntervals * medianS)
                {
                    stretches.Add(i - first == run.Count ? run : ValueList.Create(run.Span[first..i]));
                    first = i;
                }
            }
        }

        return new([.. stretches], medianS, gaps: stretches.Count - runs.Length);
    }
}
