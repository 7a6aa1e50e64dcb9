using System.Numerics;
using UavAm.Simulation;
using Lanes = UavAm.Simulation.LaneMath<UavAm.Simulation.PortableFloats, UavAm.Simulation.PortableWords>;

namespace UavAm.Tests;

public class NoiseTests
{
    [Theory]
    [InlineData(1, 1e6)]
    [InlineData(3, 2e7)]
    [InlineData(4.5, 3e8)]
    public void BPSK_errs_as_often_as_the_Gaussian_tail(double sigmas, double symbols) =>
        Points.Agrees(
            Special.Q(sigmas),
            Simulator
                .Run(
                    Points.Of(Modulation.Psk, 1, Decibels.FromRatio(sigmas * sigmas / 2)),
                    default,
                    new() { MaxSymbols = (long)symbols })
                .Right());

    /// <summary>
    /// Noise past kσ needs u &lt; e^(−k²/2), so only words with that many leading zeros are drawn, and each is weighted
    /// by their chance.
    /// </summary>
    [Theory]
    [InlineData(5, 18)]
    [InlineData(6, 25)]
    [InlineData(6.5, 30)]
    public void The_far_tail_is_Gaussian(double sigmas, int leadingZeros)
    {
        var dice = new Dice(5, 0);
        var words = new PortableWords[3_000_000 / PortableWords.Count * 2];
        new LaneDice<PortableWords>([.. Enumerable.Range(0, 64).Select(_ => (uint)dice.Next())], 0).Fill(words);
        var count = words.Length / 3;
        var re = new PortableFloats[count];
        var im = new PortableFloats[count];
        Lanes.Radii([.. words[..count].Select(word => word >>> leadingZeros)], words.AsSpan(count), re);
        Lanes.Turn(words.AsSpan(2 * count, count), re, im);
        var level = Vector.Create((float)(sigmas / Math.Sqrt(2)));
        var beyond = -Enumerable
            .Range(0, count)
            .Sum(i => Vector.Sum(Vector.GreaterThan(re[i].Lanes, level) + Vector.LessThan(im[i].Lanes, -level)));
        Close(Special.Q(sigmas), Math.ScaleB(beyond / 2.0 / count / PortableWords.Count, -leadingZeros), 0.015);
    }

    [Fact]
    public void The_noise_ends_at_8_49_sigma_and_is_never_NaN()
    {
        Assert.Equal(8.49, Math.Sqrt(2) * Radius(0, 0), 2);
        Assert.Equal(0, Radius(uint.MaxValue, uint.MaxValue));
    }

    [SeededProperty(2000)]
    public void Each_lane_function_agrees_with_the_scalar_one(int seed, byte shift)
    {
        var word = (uint)new Random(seed + 1000 * shift).NextInt64(1L << 32);
        var small = word >> (shift % 32);
        var angle = Math.Tau * (int)word / (1L << 32);
        Lanes.Polar(1f, word, out var re, out var im);
        Assert.Equal(
            -Math.Log(((small >> 1) + ((word >> 12) + 0.5) / (1 << 20)) / (1L << 31)),
            Math.Pow(Radius(small, word), 2),
            3e-7 * (1 + shift % 32));
        Assert.InRange(
            (new Complex(re.Lanes[0], im.Lanes[0]) - Complex.FromPolarCoordinates(1, angle)).Magnitude,
            0,
            4e-7);
        Assert.Equal(angle, Lanes.Angle(re * 3, im * 3).Lanes[0], 1e-6);
        Assert.Equal(uint.PopCount(word >> 16), Lanes.PopCount(word >> 16).Lanes[0]);
    }

    [Fact]
    public void The_lanes_run_xoshiro128_plus_plus()
    {
        // By hand from the state 1, 2, 3, 4: rotl(1 + 4, 7) + 1, and then from 7, 0, 1026, 12288.
        var words = new PortableWords[2];
        new LaneDice<PortableWords>([.. Enumerable.Range(0, 64).Select(i => (uint)(1 + i / 16))], 0).Fill(words);
        Assert.Equal([641u, 1573767u], words.Select(word => word.Lanes[1]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void The_energy_of_n_antennas_has_mean_and_variance_n(int count)
    {
        var dice = new Dice(3, 0);
        double[] draws = [.. Enumerable.Range(0, 300_000).Select(_ => dice.Energy(count))];
        Close(count, draws.Average(), 0.01);
        Close(count, draws.Average(x => (x - count) * (x - count)), 0.02);
    }

    private static double Radius(uint high, uint low)
    {
        var radius = new PortableFloats[1];
        Lanes.Radii([high], [low], radius);
        return radius[0].Lanes[0];
    }
}
