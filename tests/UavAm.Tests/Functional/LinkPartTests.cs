namespace UavAm.Tests;

/// <summary>The limits of the power, the candidates of a thrifty frame, and the errors of the first stages.</summary>
public class LinkPartTests
{
    [Fact]
    public void The_power_keeps_between_its_minimum_and_its_maximum()
    {
        var levels = new PowerLevels(MaxDbm: 30, StepDb: 2, MinDbm: 20);
        Assert.Equal(20, levels.ContinuousDbm(1e-3));
        Assert.Equal(0, levels.LowestWith(10));
    }

    /// <summary>The lowest level that lasts past an age is found by trying every level in turn.</summary>
    [Theory]
    [InlineData("""{"rates": [2], "feedback_delay_ms": 1}""")]
    [InlineData("""{"rates": [2], "min_power_dbm": 31}""")]
    [InlineData("""{"rates": [2], "min_power_dbm": 34}""")]
    [InlineData("""{"rates": [4], "power_step_db": 0.1, "snr_db": 190}""")]
    public void The_first_offer_is_the_lowest_level_that_lasts_however_few_ages_are_kept(string json)
    {
        var schedule = Planner.Policy(ScenarioOf(json)).Right().Frame.Schedule;
        var link = schedule.AgeingLink;
        var whole = schedule.Ages[0].Whole;
        var lowest = Enumerable.Range(0, link.Problem.Levels.Deepest + 1).Last(level =>
            link.LastAgeS(link.Problem.Solvers[0].TolerableStaleness(link.AtLevel(level))) > whole.StartS);

        Assert.All([1, 3, 1024], places =>
        {
            var search = new LevelSearch(link, new LevelSearch.KnownAge[places]);
            Assert.Equal(lowest, search.Past(search.First(whole), whole.StartS).Level);
            Assert.Equal(lowest, search.Past(search.First(whole), whole.StartS).Level);
        });
    }

    [Fact]
    public void Power_is_of_no_use_once_the_noise_adds_a_hundred_millionth_to_an_outage()
    {
        var mode = new Mode(Constellations.Of(Modulation.Qam, 2).Right());
        var solver = new FadingOutage(mode, minSinr: 4, outage: 0.01, new Distortion(0.01));
        var useful = solver.Useful(new(Snr: 1e20, Gain: 3, EstimationError: 0.05), staleness: 0);

        // r² + e²(1 + r)² = 1/4 gives r, and the noise adds 1/(γ ‖h‖² r²) of Λ.
        var reach = (Math.Sqrt(0.01 * 0.01 + 1.01 * 0.24) - 0.01) / 1.01;
        Close(1e8 * (1 + Math.Log(100) * 0.95 / (3 * reach * reach)), useful.Snr, 1e-6);
    }

    [Fact]
    public void With_distortion_no_more_power_is_of_use_than_without()
    {
        var clean = Parts.BoundOf(Modulation.Qam, 2, 1e-5);
        var radio = new Radio(Snr: 1e19, Gain: 1, 0);
        var distorted = new DistortedSolver(clean, new(1e-14)).Useful(radio, staleness: 0);
        Close(clean.Useful(radio, staleness: 0).Snr, distorted.Snr, 1e-3);
        Assert.Same(clean, DistortedSolver.Around(clean, default));
    }

    /// <summary>The slowest mode of this table is not its sturdiest.</summary>
    [Fact]
    public void A_weak_link_is_told_what_its_sturdiest_mode_lacks()
    {
        var link = Flights.Link with { SnrDb = -10, Channel = [1], Modes = [new(2, 0.1, 9), new(2, 0.5, 2)] };
        Assert.Equal(new LinkTooWeak(12).Message, TryPlan(link with { Outage = 0.01 }).Left().Message);

        // From 10 % of the blocks to 1 % it is (2.326 − 1.282) slopes of 0.5 dB.
        Assert.Equal(12.52, Assert.IsType<LinkTooWeak>(TryPlan(link).Left()).MissingDb, 0.01);
    }

    [Fact]
    public void Each_fault_of_an_autocorrelation_or_a_mode_is_named()
    {
        var unscaled = Scenario.Create(new() { CustomAcf = new(_ => 2, []) }).Right();
        var coded = Scenario.Create(Flights.Link).Right();
        Assert.Equal(
            "CustomAcf at age 0 is 2; it must be a correlation, at most 1.",
            Autocorrelation.Of(unscaled).Left().Message);
        Assert.Equal(
            "mode is 9; it must be an index in the scenario's MCS table.",
            Mode.Of(new(0, 1, 2, 30, Mode: 9), coded).Left().Message);
    }

    [Fact]
    public void A_thrifty_frame_has_one_span_for_each_run_of_a_mode()
    {
        var policy = Planner.Policy(ScenarioOf("""{"objective": "bits-per-joule", "circuit_power_w": 2}""")).Right();
        var runs = policy.Steps.Where((step, i) => i == 0 || step.Rate != policy.Steps[i - 1].Rate);
        Assert.InRange(policy.Frame.Spans.Count, 1, policy.Steps.Count - 1);
        Assert.Equal(runs.Select(step => step.StartS), policy.Frame.Spans.Select(span => span.StartS));
    }

    /// <summary>BPSK's bound has one term, so (17) is exact.</summary>
    [Fact]
    public void The_guess_for_a_constant_energy_does_not_depend_on_the_threshold_staleness()
    {
        var power = Parts.BoundOf(Modulation.Psk, 1, 1e-5).PowerUpTo(Parts.PapersRadio, thresholdStaleness: 0.2);
        Close(power.At(0.1), power.Guess(0.1), 1e-9);
    }

    [Fact]
    public void A_rough_power_takes_one_step_from_a_near_guess()
    {
        var solver = Parts.BoundOf(Modulation.Qam, 4, 1e-5);
        var threshold = solver.TolerableStaleness(Parts.PapersRadio)!.Value;
        var power = solver.PowerUpTo(Parts.PapersRadio, threshold);
        var exact = power.At(threshold / 2);
        var (snr, sums) = power.From(1.001 * exact, threshold / 2, lastStep: 2e-3);
        Close(exact, snr, 2e-6);
        Assert.Equal(1, sums);
    }

    [Fact]
    public void The_chord_between_two_rough_answers_is_so_near_that_one_step_gives_nine_digits()
    {
        var solver = Parts.BoundOf(Modulation.Qam, 4, 1e-5);
        var threshold = solver.TolerableStaleness(Parts.PapersRadio)!.Value;
        var power = solver.PowerUpTo(Parts.PapersRadio, threshold);
        Assert.All([0.1, 0.3, 0.5, 0.7], share =>
        {
            power.RoughlyAt((share - 0.003) * threshold);
            power.RoughlyAt((share + 0.001) * threshold);
            Close(power.At(share * threshold), power.RoughlyAt(share * threshold), 1e-10);
        });
    }
}
