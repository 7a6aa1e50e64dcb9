namespace UavAm.Model;

/// <summary>A drone on the ground, which a table of velocities does not mark (docs/input.md).</summary>
internal static class Standstill
{
    /// <summary>In metres a second. Logged drones show 0.002 to 0.010 on the ground, and 0.018 or more aloft.</summary>
    public const double MostRmsSpeed = 0.012;

    // No hover is that still for so long.
    private const double WindowS = 5;

    public static double RmsSpeed(IEnumerable<ValueList<MotionSample>> runs) =>
        Math.Sqrt(runs.SelectMany(run => run).Average(Square));

    /// <summary>The parts of a stretch that lie in no window of standing still.</summary>
    public static IEnumerable<ValueList<MotionSample>> RunsWithout(ValueList<MotionSample> stretch)
    {
        var flyingFrom = 0;
        var first = 0;
        var sumOfSquares = 0.0;
        for (var last = 0; last < stretch.Count; last++)
        {
            sumOfSquares += Square(stretch[last]);
            while (first < last && stretch[last].TimeS - stretch[first + 1].TimeS >= WindowS)
            {
                sumOfSquares -= Square(stretch[first++]);
            }

            var isWholeWindow = stretch[last].TimeS - stretch[first].TimeS >= WindowS;
            if (isWholeWindow && sumOfSquares / (last - first + 1) < MostRmsSpeed * MostRmsSpeed)
            {
                if (first > flyingFrom)
                {
                    yield return ValueList.Create(stretch.Span[flyingFrom..first]);
                }

                flyingFrom = last + 1;
            }
        }

        yield return flyingFrom == 0 ? stretch : ValueList.Create(stretch.Span[flyingFrom..]);
    }

    public static FieldError Fault(Motion motion) => new(
        Invariant($"the drone, from {motion.StartS:0.0##} to {motion.EndS:0.0##} s,"),
        Invariant($"on the ground, with an RMS speed of {1e3 * RmsSpeed(motion.Stretches):g2} mm/s"),
        Invariant($"flying, at over {1e3 * MostRmsSpeed} mm/s: take another stretch, or check the velocities' unit"));

    private static double Square(MotionSample sample) => sample.Velocity.Dot(sample.Velocity);
}
