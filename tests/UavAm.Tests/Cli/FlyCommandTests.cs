using System.Globalization;
using UavAm.Operations;

namespace UavAm.Tests;

public sealed class FlyCommandTests : IDisposable
{
    private const string Radio = "tests/../docs/examples/nr-drone.json";
    private const string Log = "--log tests/../docs/examples/synthetic-hover.ulg --from-s 296 --to-s 299";
    private const string All = $"fly {Radio} {Log} --rule standard,adapter --rule Open_Loop,adapter --margin-db 1";
    private const string Trace = "fly --modes nr-qam256 --sinr @trace.csv";

    private readonly Sandbox uavam = new();

    public FlyCommandTests() => uavam.Write("trace.csv", "slot,sinr_db\n0,20\n40000,5\n80000,20\n");

    public void Dispose() => uavam.Dispose();

    [Fact]
    public void The_CSVs_rows_add_up_to_the_JSONs_totals()
    {
        var rules = uavam.Run($"{All} --format json").Succeeds().Json.Rows("rules").ToList();
        var lines = uavam.Run($"{All} --format csv").Succeeds().Out.TrimEnd().Split('\n');
        var header = lines[0].Split(',').ToList();

        Assert.Equal(["standard", "adapter", "open-loop"], rules.Select(rule => rule.Text("rule")));
        Assert.Equal(["rule", "time_s", "channel_gain", "offset_db", "blocks", "losses"], header[..6]);
        Assert.All(rules, rule =>
        {
            var rows = lines.Select(line => line.Split(',')).Where(row => row[0] == rule.Text("rule")).ToList();
            Assert.Equal(rows.Count, rule.Number("frames"));
            Close(Sum("delivered_bits") / Sum("frame_s") / 1e6, rule.Number("delivered_mbps"), 1e-9);
            Close(1e9 * Sum("energy_j") / Sum("delivered_bits"), rule.Number("energy_nj_per_bit"), 1e-9);
            Assert.Equal(Sum("losses") / Sum("blocks"), rule.Number("lost_share"));
            Assert.Equal(Sum("outages") / Sum("blocks"), rule.Number("outage_share"));
            Assert.InRange(rule.Number("losses"), 0, rule.Number("blocks") / 2);

            double Sum(string key) =>
                rows.Sum(row => double.Parse(row[header.IndexOf(key)], CultureInfo.InvariantCulture));
        });
    }

    [Fact]
    public void The_JSON_may_list_the_frames_before_the_same_totals()
    {
        var json = uavam.Run($"{All} --format json --each-frame").Succeeds().Json;
        Assert.Equal(uavam.Run($"{All} --format json").Json.Text("rules"), json.Text("rules"));
        Assert.Equal(json.Rows("rules").Sum(rule => rule.Number("losses")), json.Rows("frames").Sum(Losses));

        static double Losses(System.Text.Json.JsonElement frame) => frame.Number("losses");
    }

    [Fact]
    public void A_seed_gives_the_same_result_on_any_threads_and_beside_any_rules()
    {
        var together = uavam.Run($"{All} --seed 7 --threads 1 --format json").Succeeds();
        var alone = uavam.Run($"fly {Radio} {Log} --margin-db 1 --seed 7 --format json").Succeeds();
        Assert.Equal(together.Out, uavam.Run($"{All} --seed 7 --threads 3 --format json").Out);
        Assert.Equal($"{together.Json.Rows("rules").ElementAt(1)}", $"{Assert.Single(alone.Json.Rows("rules"))}");
    }

    [Fact]
    public void A_broken_limit_exits_with_1_and_the_plot_is_the_same_in_any_format()
    {
        var table = uavam.Run($"{All} --modem-loss-db 3 --plot @table.svg");
        Assert.Equal((1, 1), (table.Code, uavam.Run($"{All} --modem-loss-db 3 --plot @rows.svg --format csv").Code));
        var plot = File.ReadAllText(uavam.PathOf("table.svg"));

        Assert.Matches(
            @"^ +rule +goodput Mbit/s +lost % .*\n +standard .*\n +adapter .* held .*\nopen-loop .* broken", table.Out);
        Assert.Matches(@"adapter kept its BLER under 1e-2, and left \d+ of \d+ .*\nopen-loop did not keep", table.Out);
        Assert.All(["Speed (mm/s)", "Goodput (Mbit/s)", "Mean MCS", "Estimates a second", "open-loop: "], text =>
            Assert.Contains(text, plot));
        Assert.Equal(plot, File.ReadAllText(uavam.PathOf("rows.svg")));
    }

    [Fact]
    public void The_ideal_rule_is_a_ceiling()
    {
        const string Fly = $"fly {Radio} {Log} --rule adapter,standard,ideal";
        var rules = uavam.Run($"{Fly} --format json").Succeeds().Json.Rows("rules").ToList();
        var idealMbps = rules[2].Number("delivered_mbps");
        Assert.All(rules, rule =>
        {
            Close(rule.Number("share_of_ideal") * idealMbps, rule.Number("delivered_mbps"), 1e-9);
            Assert.InRange(rule.Number("share_of_ideal"), 0.9, 1);
            Assert.InRange(rule.Number("worst_second_mbps") / rule.Number("delivered_mbps"), 0.95, 1);
            Assert.InRange(rule.Number("lost_share"), rule.Number("lost_share_low"), rule.Number("lost_share_high"));
            Assert.Equal(rule.Number("expected_lost_share") <= 0.01, rule.GetProperty("holds").GetBoolean());
        });
        Assert.Contains("% of ideal", uavam.Run(Fly).Out);
    }

    [Theory]
    [InlineData("", "adapter")]
    [InlineData(" --outage 0.05", "plan")]
    [InlineData(" --objective bits-per-joule", "plan")]
    [InlineData(" --ageing common-phase --bursts-per-slot 1 --pilot-symbols 64 --rates 2", "plan")]
    public void The_usual_rule_is_the_adapter_where_the_link_suits_it(string flags, string rule) => Assert.Equal(
        rule, uavam.Run($"fly {Radio} {Log} --format json{flags}").Succeeds().Json.Rows("rules").Single().Text("rule"));

    [Fact]
    public void One_command_gives_the_goodput_and_the_delay_against_the_distance()
    {
        const string Fly = $"fly {Radio} {Log} --tdd dddsu --harq 4";
        var rules = uavam.Run($"{Fly} --vary distance_m=100,2000,1e6 --format json --plot @range.svg").Succeeds().Json
            .Rows("rules").ToList();
        var alone = uavam.Run($"{Fly} --distance-m 2000 --format json").Json.Rows("rules").Single();
        var csv = uavam.Run($"{Fly} --vary distance_m=100,2000 --vary bler=0.1 --format csv").Succeeds().Out;

        Assert.Equal([100, 2000, 1e6], rules.Select(rule => rule.Number("distance_m")));
        Assert.Equal(alone.Text("delivered_bits"), rules[1].Text("delivered_bits"));
        Assert.InRange(rules[0].Number("delivered_mbps"), 90, 0.2 * 590);
        Assert.InRange(rules[0].GetProperty("delay_ms").Number("p50"), 0.375, 0.5);
        Assert.Equal((0, 1), (rules[2].Number("delivered_mbps"), Math.Round(rules[2].Number("empty_share"), 1)));
        Assert.Matches(
            "^distance_m,bler,rule,delivered_mbps,.*,delay_ms_p999,holds\n100,0.1,adapter,.*true\n2000,", csv);
        Assert.Contains("99.9 % of packets within (ms)", File.ReadAllText(uavam.PathOf("range.svg")));
    }

    [Fact]
    public void A_trace_needs_only_modes_and_its_transmissions_add_up_to_the_totals()
    {
        const string Fly = $"{Trace} --tdd DDDSU --harq 2 --bler 0.1 --sinr-noise-db 1 --each-block";
        var json = uavam.Run($"{Fly} --format json --plot @trace.svg").Succeeds().Json;
        var total = json.Rows("rules").Single();
        var blocks = json.Rows("blocks").ToList();

        Assert.All(blocks, block => Assert.Equal(4, block.Number("slot") % 5));
        Assert.All(blocks, block =>
            Close(5 + Math.Abs(block.Number("slot") - 40_000) * 15 / 40_000, block.Number("sinr_db"), 1e-6));
        Assert.Equal(total.Number("blocks"), blocks.Count(block => block.Number("round") == 1));
        Assert.Equal(total.Number("losses"), blocks.Count(block => block.Number("round") == 2), 1.0);
        Assert.Equal(total.Number("delivered_bits"), blocks.Sum(each => each.Number("tbs") * each.Number("decoded")));
        Assert.Equal(blocks.Count + 2, uavam.Run($"{Fly} --format csv").Out.Split('\n').Length);
        Assert.Matches(@"^ +rule +time_s +slot +sinr_db(.|\n)*goodput", uavam.Run(Fly).Out);
        Assert.Contains("SINR (dB)", File.ReadAllText(uavam.PathOf("trace.svg")));
    }

    [Fact]
    public void A_callers_bad_grant_is_an_error()
    {
        const string Request = """
            {"operation": "fly", "scenario": "ROOT/docs/examples/nr-drone.json", "rule": "mine",
             "log": "ROOT/docs/examples/synthetic-hover.ulg", "from_s": 296, "to_s": 299}
            """;
        var reply = Reply.To(
            Request.Replace("ROOT", $"{System.Text.Json.JsonEncodedText.Encode(Repository.Root)}"),
            new(),
            new() { ["mine"] = seen => new(seen.TimeS < 297 ? 0 : 63) },
            CancellationToken.None);
        Assert.StartsWith("rule mine: mcs is 63", reply.Ending.Left().Message);
        Assert.Empty(reply.Output.ToArray());
    }

    [Fact]
    public void A_link_that_carries_nothing_has_no_energy_for_a_bit()
    {
        var flown = uavam.Run($"fly {Radio} {Log} --rule standard --extra-loss-db 90 --format json --plot @none.svg");
        var rule = Assert.Single(flown.Succeeds().Json.Rows("rules"));
        Assert.Equal((0, string.Empty), (rule.Number("delivered_mbps"), rule.Text("energy_nj_per_bit")));
    }

    [Theory]
    [InlineData($"fly {Log}", "modes is missing", "add one such as nr-qam256", "slot_us is missing")]
    [InlineData($"fly {Log} --modes nr-qam64 --slot-us 125 --ageing independent", "add pilot-tracked or common-phase")]
    [InlineData($"fly {Radio} {Log} --feedback-delay-ms 9000", "longest stretch without a gap", "add more")]
    [InlineData($"fly {Radio} {Log} --rule plan,", "--rule is \"\"; it must be adapter, standard, plan")]
    [InlineData($"fly {Log} --modes nr-qam64 --slot-us 125 --rule standard", "ageing is common-phase", "pilot")]
    [InlineData($"fly {Radio} {Log} --transmit-ms 5", "--transmit-ms is without effect", "--rule plan")]
    [InlineData($"fly {Radio} {Log} --target 0", "--target is \"0\"; it must be a number from")]
    [InlineData($"fly {Radio} {Log} --rule standard --outage 0.1", "--outage is without effect", "--rule plan")]
    [InlineData($"fly {Radio} {Log} --plot @out.pdf", ".svg or .png")]
    [InlineData($"fly {Radio} {Log} --vary distance_m=1:1:1001", "1001 points", "at most 1000")]
    [InlineData($"fly {Radio} {Log} --vary bler=0.1 --vary distance_m=1:1:9 --plot @a.svg", "at most 8 values")]
    [InlineData($"fly {Radio}", "--log", "--sinr")]
    [InlineData($"{Trace} --tdd DDD", "--tdd is \"DDD\"", "at least one U")]
    [InlineData($"{Trace} --rule plan", "--rule is plan", "--log")]
    [InlineData($"{Trace} --distance-m 9", "--distance-m is without effect", "the trace gives the SINR")]
    public void What_cannot_be_flown_exits_with_2_and_prints_nothing(string call, params string[] mentions)
    {
        var run = uavam.Run(call);
        run.Fails(2, mentions);
        Assert.Empty(run.Out);
    }

    [LinuxFact]
    public void Ctrl_C_leaves_no_rows_no_plot_and_no_temporary_file()
    {
        uavam.Write("long.csv", "time_s,sinr_db\n0,10\n9000,20\n");
        var run = uavam.Shell(
            """
            set -m
            TMPDIR=$PWD DOTNET_EnableDiagnostics=0 env --default-signal=INT "$0" "$UAVAM" fly --modes nr-qam64 \
              --sinr long.csv --each-block --format csv --plot out.svg > rows.csv &
            until ls -l /proc/$!/fd | grep -q 'tmp (deleted)' || ! kill -0 $!; do sleep 0.1; done
            kill -INT $!; wait $!
            """);

        Assert.Equal(130, run.Code);
        Assert.Equal(["long.csv", "rows.csv", "trace.csv"], uavam.Files);
        Assert.Empty(File.ReadAllText(uavam.PathOf("rows.csv")));
    }

    [Theory]
    [InlineData("plan", "dB of SNR are missing")]
    [InlineData("adapter", "even the sturdiest MCS")]
    public void A_rule_of_ours_that_sends_nothing_exits_with_3_and_says_why(string name, string cause)
    {
        const string Faint = $"fly {Radio} --log tests/inputs/brought/plain.csv --to-s 1 --extra-loss-db 90";
        var fly = $"{Faint} --rule {name},standard";
        var run = uavam.Run($"{fly} --format json");
        var rule = run.Json.Rows("rules").First();

        run.Fails(3, $"{name} sent nothing", cause);
        Assert.Equal((string.Empty, "False"), (rule.Text("lost_share"), rule.Text("holds")));
        Assert.Matches($@"{name} sent nothing, and left \d+ of", uavam.Run(fly).Out);
    }
}
