using MathNet.Numerics;

namespace UavAm.Tests;

public class AutocorrelationTests
{
    [SeededProperty(25)]
    public void The_envelope_is_the_worst_so_far(Link link)
    {
        var acf = Autocorrelation.Of(link.Scenario).Right();
        var untilS = Math.Min(acf.HorizonS, 4 / link.Settings.WobbleHz);
        var worst = 0.0;
        double[] rowsS = [.. link.Settings.AcfTable.Select(row => row.AgeMs / 1e3).Where(age => age < untilS)];
        foreach (var (i, ageS) in Generate.LinearSpaced(8000, 0, untilS).Concat(rowsS).Order().Index())
        {
            worst = Math.Max(worst, acf.RawAt(ageS).Loss);
            if (i % 100 == 0)
            {
                Assert.InRange(acf.WorstAt(ageS).Loss, worst * (1 - 1e-10), worst * (1 + 1e-4));
            }
        }
    }

    [SeededProperty]
    public void The_wobbles_curvature_bound_holds(Link link, byte place)
    {
        var curve = Parts.WobbleOf(link.Settings);
        var cycleS = 1 / link.Settings.WobbleHz;
        var from = cycleS * (0.5 + place / 37.0);
        var h = cycleS / 3000;
        Assert.All(Generate.LinearSpaced(20, from + h, from + 99 * h), t =>
            Assert.InRange(
                Math.Abs(curve.Fade(t - h) - 2 * curve.Fade(t) + curve.Fade(t + h)),
                0,
                h * h * curve.Curvature(from, from + 100 * h) + 1e-11 * curve.Fade(t)));
    }

    [SeededProperty]
    public void The_wobble_never_recovers_in_its_first_half_cycle(Link link)
    {
        double[] fades =
        [
            .. Generate
                .LinearSpaced(300, 0, 0.5 / link.Settings.WobbleHz)
                .Select(Parts.WobbleOf(link.Settings).Fade),
        ];
        Assert.Equal(fades.Order(), fades);
    }

    [Fact]
    public void A_peak_narrower_than_any_grid_is_found()
    {
        static double Spike(double t) => 2 * Math.Exp(-Math.Pow((t - 0.3217) / 1e-4, 2)) - t;
        Close(1.6783, PeakScan.Run(Spike, (_, _) => 4e8, 0, 0.4, enough: 9)!.Max(Spike), 1e-8);
    }

    [Fact]
    public void A_scan_stops_once_it_has_seen_enough() =>
        Assert.InRange(PeakScan.Run(t => t, (_, _) => 0, 0, 100, enough: 3)!.Single(), 3, 10);

    [Fact]
    [Slow]
    public void A_scan_that_cannot_finish_says_so() =>
        Assert.Null(PeakScan.Run(t => t, (_, _) => 1e30, 0, 1, enough: 3));

    [Fact]
    public void Without_vibration_the_wobble_is_its_limit() =>
        Close(PlanOf("""{"wobble_hz": 1e-5}""").AverageRate, PlanOf("""{"wobble_hz": -0.0}""").AverageRate, 1e-9);

    [Fact]
    public void Any_age_is_clamped_to_the_frame()
    {
        var acf = Autocorrelation.Of(Scenario.Paper).Right();
        Assert.Equal(0.999, acf.HorizonS);
        Assert.Equal(1, acf.WorstAt(-3).Value);
        Assert.Equal(acf.RawAt(0.999), acf.WorstAt(double.NaN));
        Assert.Equal(acf.RawAt(0.999), acf.WorstAt(double.PositiveInfinity));
    }
}
