using System.Numerics;
using UavAm.Simulation;

namespace UavAm.Tests;

internal static class Points
{
    public static OperatingPoint Of(
        Modulation modulation,
        int bits,
        double snrDb,
        double correlation = 1,
        bool eightAntennas = false) =>
        OperatingPoint
            .Create(
                Constellations.Of(modulation, bits).Right(),
                eightAntennas ? Channel.Case1 : [Complex.One],
                snrDb,
                Correlation.FromValue(correlation))
            .Right();

    /// <summary>Within twice the 95 % interval, about 4 σ, so that the seed does not matter.</summary>
    public static void Agrees(double expected, BerEstimate estimate) =>
        Assert.InRange(expected, 2 * estimate.Low - estimate.Ber, 2 * estimate.High - estimate.Ber);

    /// <summary>Two runs, within about 4 σ of their difference.</summary>
    public static void Agree(BerEstimate one, BerEstimate other) =>
        Assert.InRange(Math.Abs(one.Ber - other.Ber), 0, double.Hypot(one.High - one.Low, other.High - other.Low));

    public static (long Symbols, long BitErrors, StopReason StoppedBy) Counts(this BerEstimate estimate) =>
        (estimate.Symbols, estimate.BitErrors, estimate.StoppedBy);
}
