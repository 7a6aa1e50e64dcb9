using System.Numerics;
using System.Runtime.InteropServices;
using MathNet.Numerics;
using UavAm.Simulation;
using Lanes = UavAm.Simulation.LaneMath<UavAm.Simulation.PortableFloats, UavAm.Simulation.PortableWords>;
using Noise = UavAm.Simulation.LaneNoise<UavAm.Simulation.PortableFloats, UavAm.Simulation.PortableWords>;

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
    [InlineData(4, 8)] // on both sides of the level past which energies are drawn again
    [InlineData(5, 15)]
    [InlineData(5.5, 15)]
    public void The_far_tail_is_Gaussian(double sigmas, int leadingZeros)
    {
        var noise = NoiseOf(5);
        var energies = new PortableFloats[8_000_000 / PortableWords.Count];
        var directions = new LanePoints<PortableFloats>(energies.ToArray(), energies.ToArray());
        var words = MemoryMarshal.Cast<PortableFloats, PortableWords>(energies.AsSpan());
        noise.Words(words);
        foreach (ref var word in words)
        {
            word >>>= leadingZeros;
        }

        noise.EnergiesFromBits(energies);
        noise.Directions(directions);
        var beyond = Enumerable
            .Zip(energies.AsSpan().AsFloats().ToArray(), directions.Re.AsFloats().ToArray())
            .Count(each => 2 * each.First * each.Second * each.Second > sigmas * sigmas);
        var expected = Math.ScaleB(2 * Special.Q(sigmas) * 8e6, leadingZeros);
        Assert.Equal(expected, beyond, 4 * Math.Sqrt(expected));
    }

    [Fact]
    public void The_least_word_gives_an_exponential_past_11_and_the_greatest_gives_0()
    {
        var energies = new PortableFloats[1_600_000 / PortableWords.Count];
        NoiseOf(1).EnergiesFromBits(energies);
        var drawn = energies.AsSpan().AsFloats().ToArray();
        Assert.InRange(drawn.Min(), 11, 11.001);
        Assert.All([1, 3, 6], past => Close(Math.Exp(-past), drawn.Count(energy => energy > 11 + past) / 1.6e6, 0.06));
        Assert.Equal(0, EnergyOf(uint.MaxValue));
    }

    [SeededProperty(2000)]
    public void Each_lane_function_agrees_with_the_scalar_one(int seed, byte shift)
    {
        var word = (uint)new Random(seed + 1000 * shift).NextInt64(1L << 32);
        var small = (word | (1u << 31)) >> (shift % 15);
        var angle = Math.Tau * (int)word / (1L << 32);
        Lanes.Polar(1f, word, out var re, out var im);
        Assert.Equal(-Math.Log((small >> 1) / (double)(1L << 31)), EnergyOf(small), 3e-7 * (1 + shift % 15));
        Assert.InRange(Complex.Abs(new Complex(re.Low[0], im.High[0]) - Complex.Exp(new(0, angle))), 0, 4e-7);
        Assert.Equal(angle, Lanes.Angle(re * 3, im * 3).Low[0], 1e-6);
        Assert.Equal(uint.PopCount(word >> 16) << 16 | uint.PopCount(word << 16), Lanes.PopCountHalves(word).High[0]);

        var radians = (float)(angle + Math.Tau * (shift - 128));
        var turned = Math.Tau * Lanes.TurnOf(radians).Low[0] / (1L << 32);
        Assert.Equal(0, Math.IEEERemainder(turned - radians, Math.Tau), 2e-7 * (1 + Math.Abs(radians)));
    }

    [Fact]
    public void The_lanes_run_SFC32()
    {
        // By hand: the state 1, 2, 3, 4 gives 7 and becomes 2, 27, 3 × 2²¹ + 7, 5. That gives 34, and so on.
        var stream = new LaneStream<PortableWords>(1, 2, 3, 4);
        uint[] words = [.. Enumerable.Range(0, 4).Select(_ => stream.Next().High[1])];
        Assert.Equal([7u, 34u, 56623200u, 188882296u], words);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(4095)]
    public void The_energy_of_n_antennas_has_the_gamma_distribution(int count)
    {
        const int Draws = 320_000;
        var stream = new RandomStream(3, 0);
        var inLanes = new PortableFloats[Draws / PortableWords.Count];
        NoiseOf(3).EnergiesOf(count, inLanes, new PortableWords[inLanes.Length]);
        double[][] samples =
        [
            [.. Enumerable.Range(0, Draws).Select(_ => stream.Energy(count))],
            [.. inLanes.AsSpan().AsFloats().ToArray().Select(energy => (double)energy)],
        ];

        // Kolmogorov and Smirnov's distance, which passes 2/√n once in 1,500 samples.
        Assert.All(samples, sample =>
        {
            var chances = sample.Order().Select(energy => SpecialFunctions.GammaLowerRegularized(count, energy));
            var distance = chances.Index().Max(each => Math.Abs(each.Item - (each.Index + 0.5) / Draws));
            Assert.InRange(distance, 0, 2 / Math.Sqrt(Draws));
        });
    }

    [SeededProperty(30)]
    public void An_alias_table_gives_each_outcome_its_share(int seed, byte size)
    {
        var random = new Random(seed);
        double[] weights = [1, .. Enumerable.Range(0, size).Select(i => i % 5 * Math.Pow(random.NextDouble(), 9))];
        var table = new AliasTable(weights);
        var shares = new double[weights.Length];
        for (var cell = 0u; cell < weights.Length; cell++)
        {
            // The coins that give the cell's last outcome are found bit by bit.
            var other = table.Draw(cell, uint.MaxValue);
            var bar = 0u;
            for (var bit = 1u << 31; bit > 0; bit >>= 1)
            {
                bar |= table.Draw(cell, (bar | bit) - 1) == other ? 0 : bit;
            }

            shares[cell] += Math.ScaleB(bar, -32);
            shares[other] += 1 - Math.ScaleB(bar, -32);
        }

        Assert.All(Enumerable.Zip(weights, shares), each =>
            Assert.Equal(each.First / weights.Average(), each.Second, 1e-7));
    }

    private static Noise NoiseOf(int seed)
    {
        var stream = new RandomStream(seed, 0);
        return new(ref stream, new uint[Noise.StateWords]);
    }

    private static double EnergyOf(uint word)
    {
        PortableFloats[] energies = [PortableFloats.FromBits(word)];
        NoiseOf(1).EnergiesFromBits(energies);
        return energies[0].Low[0];
    }
}
