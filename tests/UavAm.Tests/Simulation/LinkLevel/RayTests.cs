using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using UavAm.Simulation;
using static UavAm.Tests.Flights;

namespace UavAm.Tests;

/// <summary>The channel of a whole flight, and its two receivers, against closed forms.</summary>
public class RayTests
{
    private static readonly ScenarioSettings Piloted =
        Flights.Link with { Ageing = Ageing.PilotTracked, PilotSymbols = 4, BurstsPerSlot = 2 };

    [Fact]
    public void One_ray_at_a_steady_speed_turns_at_its_Doppler_frequency()
    {
        var route = new Route(Run(1.7e9, 1.7e9 + 10, speed: 0.5));
        var rays = Rays.Draw(Flights.Link, new(0.6, 0.8, 0), ricianK: 1e20, seed: 1);
        var dopplerHz = 0.5 * 0.6 * 28e9 / 299_792_458;
        Assert.All([0, 0.0123, 0.1, 7.77, 10], timeS =>
        {
            var turn = Complex.FromPolarCoordinates(1, Math.Tau * dopplerHz * timeS);
            var gains = At(rays, route.PlaceAt(timeS));
            Assert.InRange((gains[0] - turn).Magnitude + (gains[1] - Complex.ImaginaryOne * turn).Magnitude, 0, 1e-8);
        });
    }

    [Fact]
    public void The_place_is_the_integral_of_the_velocity()
    {
        var route = new Route([new(5, new(0, 0, 1)), new(6, new(2, 0, 1)), new(8, new(2, 4, 1)), new(9, default)]);
        Assert.Equal(new(0.25, 0, 0.5), route.PlaceAt(0.5));
        Assert.Equal(new(1, 0, 1), route.PlaceAt(1));
        Assert.Equal(new(3, 1, 2), route.PlaceAt(2));
        Assert.Equal(new(6, 6, 3.5), route.PlaceAt(4));
    }

    [Theory]
    [InlineData(0.7, 1, 0, 0)]
    [InlineData(2, 0, 0, 1)]
    [InlineData(Math.PI, 0.6, 0.8, 0)]
    [InlineData(4.5, 0.48, 0.6, 0.64)]
    public void Scattered_rays_alone_decorrelate_as_sin_x_over_x(double x, double east, double north, double up)
    {
        var moved = x / WaveNumber * new Vector3D(east, north, up);
        var products =
            from seed in Enumerable.Range(0, 4000)
            let rays = Rays.Draw(Flights.Link, new(1, 0, 0), ricianK: 1e-20, seed)
            from product in At(rays, default).Zip(At(rays, moved), (then, now) => then.Conjugate() * now)
            select product;
        var mean = products.Aggregate(Complex.Zero, Complex.Add) / 8000;
        Assert.InRange((mean - Math.Sin(x) / x).Magnitude, 0, 0.04);
    }

    [Fact]
    public void The_line_of_sight_has_its_share_of_the_power_and_the_antennas_scatter_apart()
    {
        var link = Flights.Link with { Channel = [3, 1] };
        ValueList<Complex>[] draws =
            [.. Enumerable.Range(0, 4000).Select(seed => At(Rays.Draw(link, new(1, 0, 0), 3, seed), default))];
        var direct = Math.Sqrt(0.75);
        Assert.Equal(3 * direct, draws.Average(gains => gains[0].Real), 0.05);
        Assert.Equal(0.75 * 10 + 2 * 0.25, draws.Average(gains => Channel.Gain(gains.Span)), 0.25);
        Assert.Equal(0.25, draws.Average(gains => (gains[1] - direct).MagnitudeSquared()), 0.016);
        Assert.Equal(0, draws.Average(gains => (gains[0].Real - 3 * direct) * (gains[1].Real - direct)), 0.04);
    }

    [Fact]
    public void Combining_the_rays_is_combining_the_antennas()
    {
        var rays = Rays.Draw(new(), new(0, 1, 0), ricianK: 1, seed: 5);
        var route = new Route(Run(0, 1, speed: 0.3));
        var mrc = new MrcChannel(new(), rays, route, new(1, 0));
        mrc.Estimate(timeS: 0.5);
        var estimate = At(rays, new(0.15, 0, 0));
        var sum = estimate.Zip(At(rays, new(0.153, 0, 0)), (known, now) => known.Conjugate() * now)
            .Aggregate(Complex.Add);
        var size = Math.Sqrt(estimate.Sum(gain => gain.MagnitudeSquared()));
        Assert.InRange((mrc.GainAt(0.51) - sum / size).Magnitude, 0, 1e-11);
    }

    /// <summary>The SINR is γ‖ĥ‖²/(1 + γ‖ĥ‖²e²) after a second as after a slot, whatever is scattered.</summary>
    [Theory]
    [InlineData(-1e-6, 0)]
    [InlineData(1e-6, 1)]
    public void A_drone_at_rest_loses_nothing_to_ageing(double overDb, double outageShare)
    {
        var options = new FlightOptions { RicianKDb = 0 };
        var gain = Of(Flights.Link, Steady(1), options).Slots(Fixed(0, 0, 1))[1].ChannelGain!.Value;
        var sinrDb = Decibels.FromRatio(50 * gain / (1 + 50 * gain * 0.01));
        var link = Flights.Link with { EvmPercent = 10, Modes = [new(2, 0.5, sinrDb + overDb)] };
        Assert.Equal(outageShare, Of(link, Steady(3), options).Fly(Fixed(0, 0, 1000)).Right().OutageShare);
    }

    /// <summary>1/SINR = 1/100 + 4 sin²(θ/2), which passes 1/10 at θ = 0.3011: after 10.26 ms at 5 cm/s.</summary>
    [Fact]
    public void Under_a_common_phase_a_steady_turn_ends_a_mode_at_its_angle()
    {
        var slots = (int)(2 * Math.Asin(Math.Sqrt(0.09) / 2) / (WaveNumber * 0.05) / SlotS);
        var flight = Of(Flights.Link, Steady(1, speed: 0.05));
        Assert.All(flight.Frames(Fixed(1, 0, 30)), frame => Assert.Equal(30 - slots, frame.Outages));
        var across = Of(Flights.Link, Steady(1, speed: 0.05), OneRay with { Direction = new(0, 1, 0) });
        Assert.Equal(0, across.Fly(Fixed(1, 0, 30)).Right().Outages);
    }

    [Theory]
    [InlineData(0.99, 0)]
    [InlineData(1.01, 1)]
    public void With_pilots_only_the_turn_since_the_last_burst_counts(double shareOfLimit, double outageShare)
    {
        var speed = shareOfLimit * 2 * Math.Asin(Math.Sqrt(0.1) / 2) / WaveNumber / (SlotS / 2);
        var flight = Of(Piloted with { SnrDb = 90 }, Steady(1, speed));
        Assert.Equal(outageShare, flight.Fly(Fixed(1, 0, 50)).Right().OutageShare);
    }

    /// <summary>The phase after 4 ms, or half a slot after a burst, is Gaussian with the variance 2πBt.</summary>
    [Theory]
    [InlineData(false, 3)]
    [InlineData(true, 24)]
    public void The_oscillators_walk(bool hasPilots, double linewidthHz)
    {
        var link = (hasPilots ? Piloted : Flights.Link) with { SnrDb = 90, LinewidthHz = linewidthHz };
        var rule = InFrames(4, age => new(age switch { 0 => 0, 3 => 1, _ => null }));
        var total = Of(link, Steady(100)).Fly(rule).Right();
        var turn = 2 * Math.Asin(Math.Sqrt(0.1) / 2);
        Binomial(2 * Normal.CDF(0, Math.Sqrt(Math.Tau * 3 * 4e-3), -turn), total.Outages, total.Frames);
    }

    /// <summary>The held gain's squared error is exponential, with the mean (1/γ + e²‖h‖²)/n.</summary>
    [Fact]
    public void A_bursts_noise_and_distortion_stay_in_the_held_gain()
    {
        var total = Of(Piloted with { EvmPercent = 7 }, Steady(50)).Fly(Fixed(2, 0, 100)).Right();
        var noise = 1.0 / 50 + 0.0049 * 2;
        Binomial(Math.Exp(-(2 / Decibels.ToRatio(17) - noise) / (noise / 4)), total.Outages, total.Blocks);
    }

    /// <summary>One antenna has nothing to combine, so with pilots a wrong estimate costs it nothing.</summary>
    [Fact]
    public void An_estimates_error_moves_the_estimate_and_never_the_channel()
    {
        var link = Piloted with { Channel = [1], EstimationError = 0.1, PilotSymbols = 20_000 };
        var slots = Of(link, Steady(20)).Slots(Fixed(1, 0, 4));
        Assert.All(slots.Select(slot => slot.SinrDb).OfType<double>(), db => Assert.Equal(16.99, db, 0.01));
        Assert.Equal(1.1, slots.Average(slot => slot.ChannelGain)!.Value, 0.03);
    }

    /// <summary>At 27 dBm the SINR is 17 dB, which is the last mode's.</summary>
    [Theory]
    [InlineData(27, 0, 0.1)]
    [InlineData(27.5, 0, 0.011258)]
    [InlineData(27, 1, 0.763760)]
    [InlineData(26, -1, 0.1)]
    public void A_block_is_lost_by_its_spare_SINR(double powerDbm, double modemLossDb, double chance)
    {
        var flight = Of(Flights.Link, Steady(50), OneRay with { ModemLossDb = modemLossDb });
        var total = flight.Fly(Fixed(2, 0, 100, powerDbm)).Right();
        Binomial(chance, total.Losses, total.Blocks);
        Close((total.Blocks - total.Losses) * 5 * 1e5, total.DeliveredBits, 1e-12);
        Close(chance, total.ExpectedLostShare, 1e-4);
    }

    /// <summary>From 10 m to 110 m the loss in free space rises by 20.83 dB, and that in the air by 1.5 dB.</summary>
    [Theory]
    [InlineData(10, 1, 1, -22.328)]
    [InlineData(110, 1, -1, 22.328)]
    [InlineData(10, -1, null, -22.328)]
    public void The_range_follows_the_move_along_the_line_of_sight(double fromM, int sense, int? line, double gainDb)
    {
        var link = Piloted with { SnrDb = null, HeightM = 0, DistanceM = fromM, AirLossDbPerKm = 15 };
        link = link with { CarrierGhz = 1e-3, ExtraLossDb = 150, PilotSymbols = 20_000 };
        var motion = Motion.Create(Run(0, 5, speed: 10 * sense), Run(9, 14, speed: 10 * sense)).Right();
        var options = OneRay with { Direction = line is { } x ? new(x, 0, 0) : null };
        var slots = Of(link, motion, options).Slots(Rule.Ideal);
        Assert.Equal(gainDb, slots[^1].SinrDb!.Value - slots[0].SinrDb!.Value, 0.02);
    }

    private static ValueList<Complex> At(Rays rays, Vector3D place)
    {
        var turns = new Rays.Row();
        rays.TurnsAt(place, turns);
        return [.. rays.Gains.Select(row => row.Dot(turns))];
    }
}
