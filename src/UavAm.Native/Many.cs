using System.Numerics;
using static UavAm.Native.Header;

namespace UavAm.Native;

/// <summary>One call for a whole array, on several threads, which the caller may stop between two items.</summary>
/// <param name="count">How many items there are.</param>
/// <param name="threads">The most threads; 0 for all cores.</param>
/// <param name="stop">A flag that is set to stop the work, or null.</param>
internal sealed unsafe class Many(nuint count, int threads, int* stop)
{
    private const int MostThreads = 1024;

    // More than any memory holds, and few enough that no offset overflows.
    private const double MostItems = 1e12;

    public static bool IsSet(int* stop) => stop is not null && Volatile.Read(ref *stop) != 0;

    public static Status Stopped() => LastError.Set(Status.Stopped, "The call was stopped.");

    public Status Plan(PreparedPlanner planner, Complex* estimates, int antennas, Row* rows) => Each(index =>
    {
        rows[index] = RowOf(planner, new(estimates + index * antennas, antennas));
        return null;
    });

    public Status Failure(PreparedPlanner planner, Question* queries, double* chances) => Each(index =>
    {
        var (gain, rate, powerDbm, ageS) = queries[index];
        var chance = rate == (int)rate
            ? planner.Failure(gain, (int)rate, powerDbm, ageS)
            : InvalidInput.Of(FieldError.Of(nameof(rate), rate, "a whole number: the bits, or an MCS index"));
        chances[index] = chance.IfLeft(double.NaN);
        return chance.IsLeft ? (PlanError)chance : null;
    });

    private static Row RowOf(PreparedPlanner planner, ReadOnlySpan<Complex> estimate)
    {
        // The figures need no buffer for the steps.
        var frame = planner.PlanInto(estimate, steps: []);
        var gain = Channel.Gain(estimate);
        return frame.Status switch
        {
            FrameStatus.InvalidInput => new(Status.BadInput, MaxRate: 0, gain),
            FrameStatus.NoPlan => new(Status.NoPlan, MaxRate: 0, gain),
            _ => new(
                Status.Ok,
                frame.MaxRate,
                gain,
                frame.FrameS,
                frame.AverageRate,
                frame.SteppedMeanDbm,
                frame.Energy.ThroughputMbps,
                frame.Energy.DrawnW,
                frame.Energy.EnergyNjPerBit),
        };
    }

    /// <summary>The first bad item is done again, as its error belongs to the caller's thread.</summary>
    private Status Each(Func<long, PlanError?> work)
    {
        FieldError[] faults =
        [
            .. FieldError.Outside(nameof(count), count, 0, MostItems),
            .. FieldError.Outside(nameof(threads), threads, 0, MostThreads),
        ];
        if (faults.Length > 0)
        {
            return LastError.Set(new InvalidInput([.. faults]));
        }

        var mostThreads = Math.Min(threads > 0 ? threads : int.MaxValue, Environment.ProcessorCount);
        var options = new ParallelOptions { MaxDegreeOfParallelism = mostThreads };
        var wasStopped = false;
        var run = Parallel.For(0, (long)count, options, (index, loop) =>
        {
            if (IsSet(stop))
            {
                wasStopped = true;
                loop.Break();
            }
            else if (work(index) is not null)
            {
                loop.Break();
            }
        });
        return run.LowestBreakIteration switch
        {
            null => Status.Ok,
            _ when wasStopped => Stopped(),
            { } first => LastError.Set(work(first)!),
        };
    }
}
