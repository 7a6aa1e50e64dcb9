using System.Globalization;
using UavAm.Operations;

namespace UavAm.Tests;

public sealed class FlyCommandTests : IDisposable
{
    private const string Radio = "tests/../docs/examples/nr-drone.json";
    private const string Log = "--log tests/../docs/examples/synthetic-hover.ulg --from-s 296 --to-s 299";
    private const string All = $"fly {Radio} {Log} --rule standard,plan --rule Open_Loop,plan --modem-loss-db 2";

    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Fact]
    public void The_CSVs_rows_add_up_to_the_JSONs_totals()
    {
        var rules = uavam.Run($"{All} --format json").Succeeds().Json.Rows("rules").ToList();
        var lines = uavam.Run($"{All} --format csv").Succeeds().Out.TrimEnd().Split('\n');
        var header = lines[0].Split(',').ToList();

        Assert.Equal(["standard", "plan", "open-loop"], rules.Select(rule => rule.Text("rule")));
        Assert.Equal(["rule", "time_s", "channel_gain", "offset_db", "blocks", "losses"], header[..6]);
        Assert.All(rules, rule =>
        {
            var rows = lines.Select(line => line.Split(',')).Where(row => row[0] == rule.Text("rule")).ToList();
            Assert.Equal(rows.Count, rule.Number("frames"));
            Close(Sum("delivered_bits") / Sum("frame_s") / 1e6, rule.Number("delivered_mbps"), 1e-12);
            Close(1e9 * Sum("energy_j") / Sum("delivered_bits"), rule.Number("energy_nj_per_bit"), 1e-12);
            Assert.Equal(Sum("losses") / Sum("blocks"), rule.Number("lost_share"));
            Assert.Equal(Sum("outages") / Sum("blocks"), rule.Number("outage_share"));
            Assert.InRange(rule.Number("losses"), 1, rule.Number("blocks") / 2);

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
        var alone = uavam.Run($"fly {Radio} {Log} --modem-loss-db 2 --seed 7 --format json").Succeeds();
        Assert.Equal(together.Out, uavam.Run($"{All} --seed 7 --threads 3 --format json").Out);
        Assert.Equal($"{together.Json.Rows("rules").ElementAt(1)}", $"{Assert.Single(alone.Json.Rows("rules"))}");
    }

    [Fact]
    public void The_table_opens_with_a_line_for_each_rule_and_the_plot_is_the_same_in_any_format()
    {
        var table = uavam.Run($"{All} --plot @table.svg").Succeeds().Out;
        uavam.Run($"{All} --plot @rows.svg --format csv").Succeeds();
        var plot = File.ReadAllText(uavam.PathOf("table.svg"));

        Assert.Matches(
            @"^ +rule +delivered Mbit/s +lost % .*\n +standard .*\n +plan .* held .*\nopen-loop .* broken", table);
        Assert.Contains("plan kept its BLER under 1e-2.\nopen-loop did not keep its BLER", table);
        Assert.All(["Mean mode", "Estimates a second"], text => Assert.Contains(text, plot));
        Assert.All(["Speed (mm/s)", "Delivered (Mbit/s)", "Blocks lost (%)", "Offset (dB)", "open-loop: "], text =>
            Assert.Contains(text, plot));
        Assert.Equal(plot, File.ReadAllText(uavam.PathOf("rows.svg")));
    }

    [Fact]
    public void The_ideal_rule_is_a_ceiling_and_only_a_planner_has_a_limit_to_hold()
    {
        const string Fly = $"fly {Radio} {Log} --rule plan,standard,ideal";
        var rules = uavam.Run($"{Fly} --format json").Succeeds().Json.Rows("rules").ToList();
        var idealMbps = rules[2].Number("delivered_mbps");
        Assert.Equal([true, false, false], rules.Select(rule => rule.TryGetProperty("holds", out _)));
        Assert.All(rules, rule =>
        {
            Close(rule.Number("share_of_ideal") * idealMbps, rule.Number("delivered_mbps"), 1e-9);
            Assert.InRange(rule.Number("share_of_ideal"), 0.9, 1);
            Assert.InRange(rule.Number("worst_second_mbps") / rule.Number("delivered_mbps"), 0.95, 1);
            Assert.InRange(rule.Number("lost_share"), rule.Number("lost_share_low"), rule.Number("lost_share_high"));
        });
        Assert.Contains("% of ideal", uavam.Run(Fly).Out);
    }

    [Fact]
    public void A_callers_rule_needs_a_running_link_and_its_bad_step_is_an_error()
    {
        const string Request = """
            {"operation": "fly", "scenario": "ROOT/docs/examples/nr-drone.json", "rule": "mine", "each_frame": true,
             "log": "ROOT/docs/examples/synthetic-hover.ulg", "from_s": 296, "to_s": 299, "feedback_slots": 5}
            """;
        Assert.StartsWith("rule mine: steps[0].mode is 63", Error(Request));
        Assert.Contains("for the rule mine", Error(Request.Replace(": 5}", ": 0}")));

        static string Error(string request) => Reply.To(
            request.Replace("ROOT", $"{System.Text.Json.JsonEncodedText.Encode(Repository.Root)}"),
            new(),
            new() { ["mine"] = seen => new([new(seen.StartS, seen.EndS, 2, 23, seen.TimeS < 297 ? 0 : 63)], true) },
            CancellationToken.None).Ending.Left().Message;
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
    [InlineData($"fly {Radio} {Log} --estimation-ms 900 --sample-hz 1000 --from-s 0 --to-s 0.5", "the shortest frame")]
    [InlineData($"{All} --standard-slots 1e6 --feedback-slots 0 --format csv", "a frame of the rule standard: add")]
    [InlineData($"fly {Radio} {Log} --rule plan,", "--rule is \"\"; it must be plan, open-loop, standard or ideal")]
    [InlineData($"fly {Log} --modes nr-qam64 --slot-us 125 --feedback-slots 5", "ageing is common-phase", "pilot")]
    [InlineData($"fly {Radio} {Log} --transmit-ms 5", "--transmit-ms is without effect", "--feedback-slots 0")]
    [InlineData($"fly {Radio} {Log} --target 0", "--target is \"0\"; it must be a number from")]
    [InlineData($"fly {Radio} {Log} --rule standard --outage 0.1", "--outage is without effect", "--rule plan")]
    [InlineData($"fly {Radio} {Log} --plot @out.pdf", ".svg or .png")]
    [InlineData($"fly {Radio}", "--log")]
    public void What_cannot_be_flown_exits_with_2_and_prints_nothing(string call, params string[] mentions)
    {
        var run = uavam.Run(call.Contains("--sample-hz") ? call.Replace("--from-s 296 --to-s 299 ", null) : call);
        run.Fails(2, mentions);
        Assert.Empty(run.Out);
    }

    [Fact]
    public void Progress_names_each_rule_and_how_far_it_is()
    {
        var motion = Flights.Steady(1);
        var flight = Flights.Of(Flights.Link, motion);
        List<string> shown = [];
        var context = new Context(new(), _ => { }) { ShowProgress = line => shown.Add(line()) };
        new Comparison(Scenario.Paper, flight, motion, [Flights.Fixed(0, 0, 248)], context).Finish(threads: 1);
        Assert.Equal(["fixed 0 %", "fixed 25 %", "fixed 50 %", "fixed 75 %"], shown);
    }

    [LinuxFact]
    public void Ctrl_C_leaves_whole_rows_and_no_plot()
    {
        uavam.Write("long.csv", string.Concat(Enumerable.Range(0, 9000).Select(i => $"{i},0.0{i % 7},0.01,0\n")));
        uavam.Write("radio.json", File.ReadAllText(Repository.PathOf(Radio)));
        var run = uavam.Shell(
            """
            set -m
            env --default-signal=INT "$0" "$UAVAM" fly radio.json --log long.csv \
              --format csv --plot out.svg > rows.csv &
            until [ -s rows.csv ] || ! kill -0 $!; do sleep 0.1; done
            kill -INT $!; wait $!
            """);
        var rows = File.ReadAllText(uavam.PathOf("rows.csv"));

        Assert.Equal(130, run.Code);
        Assert.Equal(["long.csv", "radio.json", "rows.csv"], uavam.Files);
        Assert.EndsWith("\n", rows);
        Assert.All(rows.TrimEnd().Split('\n'), row => Assert.Equal(10, row.Split(',').Length));
    }

    [LinuxFact]
    public void A_reader_that_goes_away_still_gets_the_plot_of_the_whole_flight()
    {
        uavam.Write("log.csv", string.Concat(Enumerable.Range(0, 200).Select(i => $"{i / 20.0},0.1{i % 7},0.01,0\n")));
        uavam.Write("radio.json", File.ReadAllText(Repository.PathOf(Radio)));
        const string Fly = "uavam fly radio.json --log log.csv --rule standard --standard-slots 5";

        uavam.Shell($"set -o pipefail; {Fly} --format csv --plot cut.svg | head -n 1").Succeeds();
        uavam.Shell($"{Fly} --plot whole.svg").Succeeds();

        Assert.Equal(File.ReadAllText(uavam.PathOf("whole.svg")), File.ReadAllText(uavam.PathOf("cut.svg")));
    }

    [Fact]
    public void A_link_with_no_plan_says_why_nothing_was_sent()
    {
        const string Fly = $"fly {Radio} --log tests/inputs/brought/plain.csv --to-s 1 --extra-loss-db 90";
        var beside = uavam.Run($"{Fly} --rule plan,standard --format json").Succeeds();

        uavam.Run(Fly).Fails(3, "plan sent nothing", "dB of SNR are missing");
        uavam.Run($"{Fly} --format csv").Fails(3, "plan sent nothing");
        Assert.Contains("warning: plan sent nothing", beside.Error);
        Assert.Equal("null", beside.Json.Rows("rules").First().GetProperty("lost_share").GetRawText());
    }
}
