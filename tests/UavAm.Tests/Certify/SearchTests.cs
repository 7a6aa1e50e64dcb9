using System.Numerics;
using UavAm.Certify;

namespace UavAm.Tests;

/// <summary>The checker's searches and sums, on curves and constellations whose answers are known.</summary>
public class SearchTests
{
    [Theory]
    [InlineData(1e-6)]
    [InlineData(0.5)]
    [InlineData(1 - 1e-3)]
    public void The_search_narrows_a_peak_to_a_share_of_both_the_staleness_and_what_is_left(double peak)
    {
        var envelope = new Certify.Envelope(new Tent(peak), new Budget(Budget.Usual));
        var worst = envelope.Extend(envelope.AtBirth, 0, 1).Staleness;
        var tolerance = 1e-11 * Math.Min(peak, 1 - peak);
        Assert.InRange(peak, worst.Low, worst.High);
        Assert.InRange(worst.High - worst.Low, tolerance / 100, tolerance * 1.2);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.9)]
    public void The_search_stops_once_it_is_plain_whether_a_level_is_reached(double level)
    {
        var tent = new Tent(0.5);
        var envelope = new Certify.Envelope(tent, new Budget(Budget.Usual));
        var worst = envelope.Extend(envelope.AtBirth, 0, 1, level).Staleness;
        Assert.True(worst.Low >= level || worst.High <= level);
        Assert.InRange(tent.Samples, 3, 6);
    }

    [Theory]
    [InlineData(0.25, 1 / 6.0)]
    [InlineData(1e-9, 2e-9 / 3)]
    [InlineData(0, 0)]
    [InlineData(0.6, 1)]
    public void A_staleness_is_surely_reached_just_after_its_first_crossing(double staleness, double ageS)
    {
        var envelope = new Certify.Envelope(new Tent(0.5), new Budget(Budget.Usual));
        Assert.InRange(envelope.SurelyReachedS(staleness, limitS: 1), ageS * (1 - 1e-15), ageS * (1 + 1.1e-9));
    }

    [Fact]
    public void The_search_ends_between_two_neighbouring_doubles()
    {
        var curve = new Vague();
        var envelope = new Certify.Envelope(curve, new Budget(1000));
        Assert.All([1, Math.BitIncrement(1.0)], ageS => envelope.Extend(default, ageS, Math.BitIncrement(ageS)));
        Assert.Equal(5, curve.Samples);
    }

    [Fact]
    public void In_its_first_half_cycle_the_wobble_is_worst_at_the_end()
    {
        var wobble = new Certify.IndependentFading.MeanWobble(new() { WobbleHz = 100, WobbleDriftMm = 1 });
        Assert.Equal(wobble.At(0.0049).Staleness.High, wobble.Ceiling(wobble.At(0.0048), wobble.At(0.0049)));
    }

    [Fact]
    public void Around_a_peak_the_ceiling_is_the_chord_and_an_eighth_of_curvature_times_width_squared()
    {
        var wobble = new Certify.IndependentFading.MeanWobble(new() { WobbleHz = 100, WobbleDriftMm = 1 });
        var start = wobble.At(0.00514);
        var end = wobble.At(0.00534);
        var fade = Math.Max(start.Fade, end.Fade) + wobble.Curvature(start.AgeS).High * 0.0002 * 0.0002 / 8;
        Close(1 - Math.Exp(-2 * fade), wobble.Ceiling(start, end), 1e-10);
    }

    [Theory]
    [InlineData(3, 4)]
    [InlineData(3e-170, 4e-170)]
    public void A_distance_is_enclosed_with_its_rounding_and_its_underflow(double x, double y)
    {
        var pairs = Pairs.InPlane([Complex.Zero, new(x, y)], scale2: 1)[0].Value;
        var distance2 = Assert.Single(pairs.Groups).Distance2;
        var nearest = x * x + y * y;
        Assert.InRange(distance2.Low, -double.Epsilon, nearest * (1 - 5e-16));
        Assert.InRange(distance2.High, nearest * (1 + 5e-16) + 1e-300, nearest * (1 + 2e-15) + 2e-300);
    }

    [Fact]
    public void The_terms_that_are_left_out_are_still_inside_the_enclosure()
    {
        // Far under β, only the nearest pairs of each shell are summed.
        var settings = new ScenarioSettings { Channel = [1], SnrDb = 25, BepThreshold = 0.1 };
        var reception = Reception.Create(25, 1, Correlation.FromLoss(0), 0).Right();
        var literal = BoundTests.DoubleSum(Constellations.Of(Modulation.Qam, 4).Right(), reception);
        var bound = new Certify.UnionBound(settings, new Alphabet(settings), new Budget(3)).At(4, 35, staleness: 0);

        // The labels of 16 points differ in 16 × 32 bits, of which the nearest pairs have 48.
        Close(literal, bound.Low, 1e-9);
        Close(literal * 512 / 48, bound.High, 1e-9);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(20)]
    public void A_rate_surely_fails_just_past_the_staleness_at_which_it_meets_the_threshold(double gain)
    {
        // BPSK has the bound Q(√(2a/(b + 1))), and mpmath gives Q(4.264890793922825) = 1e-5.
        const double Snr = 100;
        const double NeededSinr = 4.264890793922825 * 4.264890793922825 / 2;
        var staleness = (Snr * gain * gain - NeededSinr) / (Snr * gain * gain + Snr * NeededSinr);
        var settings = new ScenarioSettings { Channel = [gain], SnrDb = 20 };
        var bound = new Certify.UnionBound(settings, new Alphabet(settings), new Budget(Budget.Usual));
        Assert.InRange(bound.SurelyFailingStaleness(1, 35) - staleness, 0, 1.1e-9 * Math.Min(staleness, 1 - staleness));
    }

    [Theory]
    [InlineData(-0.5, 0)]
    [InlineData(0.5, 0.75)]
    [InlineData(1, 1)]
    [InlineData(1.5, 1)]
    public void The_staleness_of_a_gap_counts_a_correlation_from_zero_to_one(double gap, double staleness)
    {
        var enclosure = Certify.Sample.StalenessOf(gap);
        Assert.InRange(staleness, enclosure.Low, enclosure.High);
        Assert.InRange(enclosure.High - enclosure.Low, 0, gap < 1 ? 1e-15 : 0);
    }

    /// <summary>A staleness that rises straight to its peak at an age of ⅓, and falls half as fast.</summary>
    private sealed class Tent(double peak) : ICurve
    {
        public int Samples { get; private set; }

        public Certify.Sample At(double ageS)
        {
            Samples++;
            return new(ageS, peak * Math.Min(3 * ageS, 1.5 * (1 - ageS)));
        }

        public double Ceiling(Certify.Sample start, Certify.Sample end) =>
            (start.Staleness.High + end.Staleness.High + 3 * peak * (end.AgeS - start.AgeS)) / 2;
    }

    /// <summary>A curve whose ceiling never narrows.</summary>
    private sealed class Vague : ICurve
    {
        public int Samples { get; private set; }

        public Certify.Sample At(double ageS)
        {
            Samples++;
            return new(ageS, 0.1);
        }

        public double Ceiling(Certify.Sample start, Certify.Sample end) => 0.5;
    }
}
