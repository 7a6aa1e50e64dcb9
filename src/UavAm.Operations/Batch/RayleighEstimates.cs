using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace UavAm.Operations;

/// <summary>Random channel estimates, in which each antenna is CN(0, 1).</summary>
internal static class RayleighEstimates
{
    public static IEnumerable<Either<PlanError, ValueList<Complex>>> Draw(int count, int antennas, long seed)
    {
        var normal = new Normal(mean: 0, stddev: Math.Sqrt(0.5), RandomFor(seed));
        var estimate = new Complex[antennas];
        for (var row = 0; row < count; row++)
        {
            for (var i = 0; i < antennas; i++)
            {
                estimate[i] = new(normal.Sample(), normal.Sample());
            }

            yield return ValueList.Create<Complex>(estimate);
        }
    }

    /// <summary>
    /// MathNet's generators take a seed of 32 bits, and a longer one must not stand for any of those.
    /// </summary>
    private static RandomSource RandomFor(long seed) =>
        seed == (int)seed ? new Xoshiro256StarStar((int)seed, threadSafe: false) : new SplitMix64(seed);

    /// <summary>The generator of Steele, Lea and Flood, whose state is the whole seed.</summary>
    private sealed class SplitMix64(long seed) : RandomSource(threadSafe: false)
    {
        private ulong state = Mix((ulong)seed);

        protected override double DoSample()
        {
            state += 0x9E3779B97F4A7C15;
            return Math.ScaleB(Mix(state) >> 11, -53);
        }

        private static ulong Mix(ulong word)
        {
            word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9;
            word = (word ^ (word >> 27)) * 0x94D049BB133111EB;
            return word ^ (word >> 31);
        }
    }
}
