using System.Numerics;
using System.Runtime.InteropServices;
using MathNet.Numerics.Random;

namespace UavAm.Cli;

/// <summary>Random channel estimates, in which each antenna is CN(0, 1).</summary>
internal static class RayleighEstimates
{
    public static IEnumerable<Either<PlanError, ValueList<Complex>>> Draw(int count, int antennas, long seed)
    {
        var random = RandomFor(seed);
        var estimate = new Complex[antennas];
        var radii2 = new double[2 * antennas];
        for (var row = 0; row < count; row++)
        {
            FillWithNormals(MemoryMarshal.Cast<Complex, double>(estimate.AsSpan()), radii2, random);
            yield return ValueList.Create<Complex>(estimate);
        }
    }

    /// <summary>
    /// N(0, ½) by Marsaglia's polar method, with the numbers that MathNet's gives. In two passes no branch depends on
    /// chance, which makes it faster.
    /// </summary>
    private static void FillWithNormals(Span<double> parts, Span<double> radii2, RandomSource random)
    {
        for (var kept = 0; kept < parts.Length;)
        {
            var x = 2 * random.NextDouble() - 1;
            var y = 2 * random.NextDouble() - 1;
            var radius2 = x * x + y * y;
            parts[kept] = x;
            radii2[kept] = radius2;
            kept += (radius2 < 1 ? 1 : 0) & (radius2 > 0 ? 1 : 0);
        }

        for (var i = 0; i < parts.Length; i++)
        {
            parts[i] = parts[i] * Math.Sqrt(-2 * Math.Log(radii2[i]) / radii2[i]) * Math.Sqrt(0.5);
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
