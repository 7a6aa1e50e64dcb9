namespace UavAm.Tests;

/// <summary>Corners that random scenarios seldom reach.</summary>
public class EdgeTests
{
    /// <summary>J₀ peaks again at this age.</summary>
    [Fact]
    public void Clarkes_correlation_stays_at_0_after_its_first_zero() =>
        Assert.Equal(
            0,
            Autocorrelation.Of(ScenarioOf("""{"acf": "clarke", "doppler_hz": 20}""")).Right().RawAt(0.0558).Value);

    [Fact]
    public void A_users_dips_may_come_in_any_order() =>
        Assert.Equal([0.1, 0.3, 0.5], new CustomCurve(new(_ => 1, [0.3, 0.9, 0.1])).Peaks(0.5, 1));

    [Fact]
    public void A_table_ends_the_horizon_and_keeps_its_last_value()
    {
        var scenario = ScenarioOf("""{"acf": "table", "acf_table": [[0, 1], [2, 0.6]]}""");
        Assert.Equal(0.002, Autocorrelation.Of(scenario).Right().HorizonS);
        Close(0.64, new TableCurve(scenario.Settings.AcfTable).Staleness(0.0021), 1e-15);
    }

    [Fact]
    public void Every_term_of_the_budget_has_its_sign() =>
        Assert.Equal(
            LinkBudget.Of(Scenario.Paper).Right().SnrDb + 12 - 7 - 2,
            LinkBudget
                .Of(ScenarioOf("""{"antenna_gain_db": 12, "noise_figure_db": 7, "extra_loss_db": 2}"""))
                .Right()
                .SnrDb,
            12);

    [Fact]
    public void Deep_levels_have_their_power() =>
        Assert.All([0, 127, 128, 900], level =>
            Close(Math.Pow(10, -0.02 * level), PowerLevels.Of(new() { PowerStepDb = 0.2 }).Ratio(level), 1e-13));

    [Fact]
    public void A_frame_that_ends_before_it_sends_averages_0()
    {
        Assert.Equal(
            0,
            Planner.Policy(ScenarioOf("""{"estimation_ms": 0, "rates": [2]}""")).Right().Frame.AverageRateAt(0));

        // 256-QAM is over before the delay is, so only QPSK is sent.
        var delayed = Planner.Policy(ScenarioOf("""{"feedback_delay_ms": 2, "rates": [2, 8]}""")).Right().Frame;
        Assert.Equal(0, delayed.AverageRateAt(0.001));
        Close(2 * 2 / 5.0, delayed.AverageRateAt(0.004), 1e-12);
    }

    [Fact]
    public void The_least_signal_is_found_from_a_first_guess_that_is_too_high()
    {
        // Over 256 points one close pair counts for little, so the nearest neighbours' approximation asks for far too
        // much.
        var points = Constellations.Of(Modulation.Qam, 8).Right().Points;
        var rate = Parts.BoundOf(Constellation.Create([points[1] + 1e-4, .. points.Skip(1)]).Right(), 0.01);
        Assert.InRange(rate.Union.At(new(BoundaryFit.LeastSignal(rate, 2), 2)) / 0.01, 1 - 1e-7, 1 - 1e-9);
    }

    [Fact]
    [Slow]
    public void A_wobble_with_too_many_dips_to_search_is_refused() =>
        Assert.Equal(
            "max_frame_ms is 1000; it must be shorter, as the autocorrelation has too many dips to search.",
            Autocorrelation
                .Of(ScenarioOf("""{"wobble_hz": 9e4, "wobble_decay_per_s": 0.001, "wobble_drift_mm": 0.1}"""))
                .Left()
                .Message);
}
