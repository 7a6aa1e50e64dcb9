using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using UavAm.Testing;

namespace UavAm.Tests;

/// <summary>The uncoded scenarios of UavAm.Testing under the paper's ageing.</summary>
public static class RandomLinks
{
    /// <summary>Every mutant costs a test run, so mutation leaves out the costly rates.</summary>
    internal static int MostRate => IsMutating ? 6 : 12;

    internal static Arbitrary<Scenario> BuiltIn =>
        Generators.ScenariosUnder(Ageing.Independent, MostRate, Modulation.Qam, Modulation.Psk, Modulation.CrossQam);

    internal static Arbitrary<Scenario> Custom =>
        Generators.ScenariosUnder(Ageing.Independent, MostRate, Modulation.Custom);

    internal static Arbitrary<Scenario> Any =>
        Generators.ScenariosUnder(Ageing.Independent, MostRate, Enum.GetValues<Modulation>());

    private static bool IsMutating => Environment.GetEnvironmentVariable("UAVAM_MUTATING") == "true";

    /// <summary>A seed has no simpler form.</summary>
    public static Arbitrary<DoNotSize<int>> Seeds() =>
        Arb.From(Gen.Choose(0, int.MaxValue - 1).Select(DoNotSize<int>.NewDoNotSize));

    public static Arbitrary<Share> Shares() => Arb.From(
        Gen.Choose(0, 999_999).Select(millionths => new Share(millionths / 1e6)),
        share => new[] { 1, 10, 1000 }
            .Select(scale => new Share(Math.Floor(share.Value * scale) / scale))
            .Where(simpler => simpler.Value < share.Value));

    public static Arbitrary<ValueList<Complex>> Channels() => Generators.Channels();

    /// <summary>Up to 16 points, as the literal sums over more are slow.</summary>
    public static Arbitrary<Constellation> Constellations() =>
        Generators.Constellations().Filter(points => points.Bits <= 4);

    /// <summary>Under mutation nothing shrinks, since that could make a failure look like a time-out.</summary>
    public static Arbitrary<Link> Links() => IsMutating ? Arb.From(Shrinking().Generator) : Shrinking();

    /// <summary>As many as are taken, always the same for one seed.</summary>
    internal static IEnumerable<T> Seeded<T>(this Arbitrary<T> arbitrary) =>
        from index in Enumerable.Range(0, int.MaxValue)
        let seed = new Rnd(((ulong)SeededPropertyAttribute.Seed << 32) + (ulong)index)
        select arbitrary.Generator.Sample(numberOfSamples: 1, seed, size: 10)[0];

    internal static ValueList<Complex> Rayleigh(Random random, int antennas) => new Draw(random).Rayleigh(antennas);

    private static Arbitrary<Link> Shrinking() =>
        BuiltIn.Convert(scenario => new Link(scenario), link => link.Scenario);
}
