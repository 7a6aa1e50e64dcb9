using UavAm.Certify;
using UavAm.IO;
using UavAm.Simulation;

namespace UavAm.Tests;

/// <summary>Coded modes: their tables, documents, messages, simulation and replay.</summary>
public sealed class ModeTests : IDisposable
{
    private const string Own =
        """
        {"modes": [{"bits": 2, "code_rate": 0.5, "min_sinr_db": 2}, {"Bits": 4, "codeRate": 0.75, "min_sinr_db": "12"}]
        """;

    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Theory]
    [InlineData("nr-qam64")]
    [InlineData("nr-qam256")]
    public void The_NR_thresholds_are_the_oracles(string name) => Assert.Equal(
        Turning.Json("extended.json").GetProperty("min_sinr_db").Rows(name).Select(each => each.GetDouble()),
        ScenarioOf($$"""{"modes": "{{name}}", "coding_gap_db": 2}""").ModeTable.Select(mode => mode.MinSinrDb));

    [Fact]
    public void The_capacity_has_its_known_values()
    {
        // QPSK is two binary channels, which carry half a bit each at Eb/N0 = 0.187 dB.
        Assert.Equal(0.187, Capacity.SinrDbFor(bits: 2, codeRate: 0.5), 1e-3);
        Assert.Equal(8, Capacity.Bitwise(8, sinrDb: 45).Mean, 1e-9);
        Assert.InRange(Capacity.Bitwise(6, sinrDb: 10).Mean, 3, Math.Log2(11));
    }

    // The SINR at 10 % block errors, from the tables of NVIDIA's Sionna 1.2.1 (Apache-2.0), for blocks of 500 bits.
    [Theory]
    [InlineData("nr-qam64", 3, -2.42)]
    [InlineData("nr-qam64", 13, 6.37)]
    [InlineData("nr-qam64", 27, 18.77)]
    [InlineData("nr-qam256", 14, 13.05)]
    [InlineData("nr-qam256", 24, 22.32)]
    public void Sionnas_decoder_needs_a_little_less_than_a_gap_of_2_dB(string name, int mcs, double needsDb)
    {
        var table = ScenarioOf($$"""{"modes": "{{name}}", "coding_gap_db": 2}""").ModeTable;
        Assert.InRange(table[mcs].MinSinrDb, needsDb, needsDb + 1.1);
    }

    [Fact]
    public void A_mode_that_is_beaten_is_listed_but_never_sent()
    {
        var modes = uavam.Run("modes nr-qam64 --coding-gap-db 3 --format json").Succeeds().Json.Rows("modes").ToList();
        Assert.Equal(29, modes.Count);
        Assert.Equal([17.0, 16], [modes[17].Number("mode"), modes[17].Number("beaten_by")]);
        Assert.Equal(10.95, modes[17].Number("min_sinr_db"), 1e-9);

        var plan = PlanOf("""{"modes": "nr-qam64", "transmit_ms": 500}""");
        Assert.Contains(17, plan.Thresholds.Select(threshold => threshold.Mode));
        var sent = plan.Steps.Select(step => step.Mode ?? -1).Distinct();
        Assert.Equal(Enumerable.Range(0, 29).Except([17]).Reverse(), sent);
    }

    [Theory]
    [InlineData("rate")]
    [InlineData("bits-per-joule")]
    public void Of_equal_rates_the_lower_SINR_wins_and_then_the_first(string objective)
    {
        CodedMode[] modes = [new(6, 0.5, 13), new(4, 0.75, 12), new(6, 0.5, 12), new(4, 0.75, 14)];
        var link = ScenarioOf($$"""{"objective": "{{objective}}"}""").Settings with { Modes = [.. modes] };
        var plan = TryPlan(link).Right();
        Assert.Equal([1], plan.Steps.Select(step => step.Mode ?? -1).Distinct());
        Assert.Equal(6, plan.MaxRate);
    }

    [Theory]
    [InlineData("2,0.5,2\n4,0.75,12")]
    [InlineData("0 2 1/2 2\n1 4 3/4 12")]
    [InlineData("Our modem\nMCS;SINR (dB);Qm;R x 1024\n0;2;2;512\n1;12;4;768")]
    [InlineData("# bits,code_rate,min_sinr_db\n2,0.5,2 dB\n4,0.75,12 dB")]
    [InlineData(Own + "}")]
    [InlineData(
        """ [ {"bits": 2, "code_rate": 0.5, "min_sinr_db": 2}, {"bits": 4, "code_rate": 0.75, "min_sinr_db": 12}]""")]
    public void Each_way_of_writing_a_table_gives_the_same(string text) =>
        Assert.Equal([new(2, 0.5, 2), new(4, 0.75, 12)], ModeFile.Read(Read.Text(text)).Right().Value);

    [Theory]
    [InlineData("bits,code_rate,min_sinr_db\n2,512,2", "line 2: code_rate is 512")]
    [InlineData("2.5,0.5,2", "a whole number")]
    [InlineData("bits,rate,min_sinr_db\n2,1,2", "one column each")]
    [InlineData("""[{"bits": 2, "code_rate": 0.5}]""", "modes[0]")]
    [InlineData("{}", "without modes")]
    public void A_doubtful_table_is_refused(string text, string mention) =>
        Assert.Contains(mention, ModeFile.Read(Read.Text(text)).Left().Message);

    [Theory]
    [InlineData("--modes nr-qam64 --modulation psk", "qam when modes are given")]
    [InlineData("--modes nr-qam64 --rates 1,3", "the bits of some MCS")]
    [InlineData("--modes nr-qam65", "nr-qam256, nr-qam64-low-se or a file")]
    [InlineData("--modes nr-qam64 --outage 0.6", "outage is 0.6")]
    [InlineData("--objective cheap", "rate or bits-per-joule")]
    [InlineData("--amplifier-efficiency 20", "amplifier_efficiency is 20")]
    [InlineData("--air-loss-db-per-km 1000 --distance-m 1e8", "at least -2000")]
    public void A_bad_key_is_named(string flags, string mention) => uavam.Run($"plan {flags}").Fails(2, mention);

    [Theory]
    [InlineData("\"mode\": 1,", "\"mode\": 0,", "not that of mode 0")]
    [InlineData("\"mode\": 1,", "\"mode\": 7,", "mode 7, which the scenario does not allow")]
    [InlineData("\"code_rate\": 0.75\n", "\"code_rate\": 0.8\n", "code rate")]
    [InlineData("\"max_rate\": 4", "\"max_rate\": 2", "mode 1 holds for a fresh estimate")]
    [InlineData("\"power_dbm\": 35", "\"power_dbm\": 34", "is unsafe")]
    [InlineData("\"throughput_mbps\": ", "\"throughput_mbps\": 1", "throughput_mbps is")]
    [InlineData("\"drawn_w\": ", "\"drawn_w\": 1", "drawn_w is")]
    [InlineData("\"energy_nj_per_bit\": ", "\"energy_nj_per_bit\": 1", "energy_nj_per_bit is")]
    public void An_edited_plan_is_refuted(string was, string now, string mention)
    {
        var json = PlanJson.Write(PlanOf(Own + ", \"power_step_db\": 0.5, \"snr_db\": 15}")).Right();
        Assert.Contains("BLER meets", uavam.Run("check -", json).Succeeds().Out);
        var run = uavam.Run("check -", json.Replace(was, now));
        Assert.Equal(1, run.Code);
        Assert.Contains(mention, run.Out);
    }

    [Fact]
    public void Steps_and_scenario_must_be_of_one_kind()
    {
        var coded = PlanOf(Own + "}");
        var bare = new PlanDocument(coded.Scenario, [.. coded.Steps.Select(step => step with { Mode = null })]);
        Assert.Contains("mode", Checker.Check(bare).Left().Message);
        Assert.Contains("mode", Checker.CheckAgainst(coded.Document, Scenario.Paper).Left().Message);
    }

    [Fact]
    public void A_coded_message_is_the_documented_vector()
    {
        var scenario = ScenarioOf(
            """{"modes": "nr-qam64", "ageing": "independent", "slot_us": 125, "feedback_delay_ms": 0.5}""");
        ValueList<PlanStep> steps =
            [new(0.0005, 0.001, 6, 25, 28, 948 / 1024.0), new(0.001, 0.002, 4, 35, 10, 340 / 1024.0)];
        var bytes = FeedbackMessage.Encode(new PlanDocument(scenario, steps)).Right();
        var hex = string.Join(' ', bytes.Select(each => $"{each:x2}"));
        Assert.Equal("02 e0 08 20 a0 1f 03 04 00 04 a6 01 1c 08 04 0a ac c6 f5 08", hex);
        Assert.Contains(hex, File.ReadAllText(Repository.PathOf("docs/scenario.md")));

        var message = FeedbackMessage.Decode(bytes.Span).Right();
        Assert.Equal(new Transmission(4, 35) { Mode = 10 }, message.At(0.0015));
        Assert.Equal(Verdict.Proved, Checker.Check(message.ToDocument(scenario)).Right().Verdict);
        Assert.All(Enumerable.Range(0, 8 * bytes.Count), bit =>
        {
            byte[] damaged = [.. bytes];
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));
            FeedbackMessage.Decode(damaged).Left();
        });
    }

    [Theory]
    [Slow]
    [InlineData(""", "ageing": "independent" """)]
    [InlineData(""", "ageing": "independent", "estimation_error": 0.002""")]
    [InlineData(""", "min_rician_k_db": null, "drift_table": [[0, 0], [10, 0.6]]""")]
    [InlineData(""", "min_rician_k_db": null, "drift_table": [[0, 0], [10, 0.6]], "estimation_error": 0.02""")]
    public void Simulated_outages_are_within_a_few_percent_of_the_formula(string more)
    {
        var plan = PlanOf(Own + more + """, "power_step_db": 9, "rates": [4]}""");
        var options = new RunOptions { MaxSymbols = 3_000_000 };
        var flown = plan.Scenario.Settings.Ageing == Ageing.CommonPhase
            ? MonteCarlo.Under(plan.Document, Ageing.CommonPhase, options)
            : MonteCarlo.Under(plan.Document, Ageing.Independent, options);
        Assert.All(flown.Right(), step =>
        {
            Assert.InRange(step.UnionBound, 0.0095, 0.01);
            Assert.InRange(step.Simulated.Ber / step.UnionBound, 0.94, 1.02);
        });
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.02)]
    public void A_replay_gives_the_chance_of_an_SINR_under_T(double estimationError)
    {
        // The phase is 0.1 rad in one move of four, and 0.3 rad in the others.
        var speed = 0.1 / (2 * Math.PI * 28e9 / 299_792_458) / 1e-6;
        var samples = Enumerable.Range(0, 101)
            .Select(i => new MotionSample(i, new(speed * (i % 4 == 0 ? 1 : 3), 0, 0)));
        var link = ScenarioOf(Own + """, "snr_db": 30, "channel": [[1, 0]]}""").Settings;
        var scenario = Scenario.Create(link with { EstimationError = estimationError, Outage = 0.01 }).Right();
        var plan = new PlanDocument(scenario, [new(0, 1e-6, 4, 35, 1, 0.75)]);
        var step = LogReplay.Of(plan, Motion.Create([.. samples]).Right(), ricianKDb: 200).Right()[0];
        Assert.Equal(0.25 * Lost(0.1) + 0.75 * Lost(0.3), step.Bound, 1e-4);
        Assert.False(step.Holds);

        // |e^(jθ) − 1 + e|² is a noncentral χ² of two degrees: a Poisson mixture of central ones.
        double Lost(double theta)
        {
            var spare = Math.Pow(10, -1.2) - 1e-3;
            var turn2 = 2 - 2 * Math.Cos(theta);
            return estimationError == 0 ? Math.Max(Math.Sign(turn2 - spare), 0) : Enumerable.Range(0, 60).Sum(n =>
                MathNet.Numerics.Distributions.Poisson.PMF(turn2 / estimationError, n)
                * MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(n + 1, spare / estimationError));
        }
    }

    [Fact]
    public void Every_command_takes_a_coded_plan()
    {
        const string Thrifty = "--ageing independent --objective bits-per-joule --circuit-power-w 2 --format json";
        const string Flags = $"--modes nr-qam256 {Thrifty}";
        var plan = uavam.Run($"plan {Flags} --plot @frame.svg").Succeeds();
        var energy = plan.Json.Number("energy_nj_per_bit");
        uavam.Write("plan.json", plan.Out);
        var batch = uavam.Run($"batch --channels tests/inputs/matlab-row.csv {Flags}").Succeeds();
        Close(energy, batch.Json.Rows("rows").Single().Number("energy_nj_per_bit"), 1e-5);
        var sweep = uavam.Run($"sweep --vary modes=nr-qam256,null {Thrifty}").Succeeds();
        Assert.Equal(energy, sweep.Json.Rows("rows").First().Number("energy_nj_per_bit"));
        var check = uavam.Run("check @plan.json --format json").Succeeds();
        Close(energy, check.Json.Number("energy_floor_nj_per_bit"), 0.01);

        uavam.Run("feedback encode @plan.json --out @plan.bin").Succeeds();
        uavam.Run("check @plan.bin --scenario @plan.json").Succeeds();
        Assert.StartsWith("start_s,end_s,rate,power_dbm,mode", uavam.Run("feedback decode @plan.bin --format csv").Out);
        Assert.Contains("No decoder", uavam.Run("simulate @plan.json --symbols 100").Succeeds().Out);
        uavam.Run("simulate @plan.json --importance").Fails(2, "uncoded for importance");
        const string Log = "tests/../docs/examples/synthetic-hover.ulg";
        const string Replay = $"replay @plan.json --log {Log} --from-s 296 --to-s 312";
        Assert.Contains("MCS", uavam.Run(Replay).Out);
        uavam.Run($"{Replay} --tracked").Fails(2, "uncoded for a phase tracker");
    }

    [Fact]
    public Task The_table_of_a_plan_with_pilots() => Snapshots.Match(
        "plan-nr-drone", uavam.Run("plan tests/../docs/examples/nr-drone.json").Succeeds().Out);

    [Fact]
    public Task The_table_of_a_coded_plan() => Snapshots.Match(
        "plan-nr-qam64",
        uavam.Run("plan --modes nr-qam64 --coding-gap-db 2 --ageing independent --slot-us 250").Succeeds().Out);
}
