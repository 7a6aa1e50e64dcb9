using System.CommandLine;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using UavAm.Cli;

namespace UavAm.Tests;

/// <summary>
/// Every flag of every command either changes the result or is refused.
/// </summary>
public sealed class EffectTests : IDisposable
{
    private const string Idle = "without effect";
    private const string Cheap = "\"rates\": [1, 2, 4], \"power_step_db\": 6";
    private const string Log = "tests/../docs/examples/synthetic-hover.ulg";
    private const string Ber = "ber --bits 4 --snr-db 10";
    private const string Sweep = "sweep --rates 2 --vary snr_db=10,20";
    private const string Batch = "batch --rates 2,4 --format csv";
    private const string Fit = $"fit {Log} --from-s 296 --to-s 302";
    private const string FitTable = "fit @log.csv --margin 1";
    private const string Replay = "replay @plan.json --log @log.csv --format csv";
    private const string FlyRadio = "fly --modes nr-qam64 --rates 2 --slot-us 5000 --wobble-drift-mm 0.1 --format csv";
    private const string Fly = $"{FlyRadio} --log @log.csv";
    private const string Running =
        "fly --modes nr-qam64 --ageing pilot-tracked --slot-us 2000 --log @log.csv --format csv";

    private const string Traced = "fly --modes nr-qam64 --sinr @trace.csv --format csv";
    private const string Simulate = "simulate @loose.json --format csv";
    private const string Unscaled = "--channel @unscaled.csv";

    // A value for each key that is not its default, and is felt wherever the key is used.
    private static readonly Dictionary<string, string> Values = new()
    {
        ["modulation"] = "psk",
        ["rates"] = "[1]",
        ["bep_threshold"] = "1e-3",
        ["modes"] = "nr-qam256",
        ["coding_gap_db"] = "5",
        ["resource_blocks"] = "30",
        ["data_symbols"] = "7",
        ["decoder_iterations"] = "20",
        ["outage"] = "0.1",
        ["bler"] = "0.1",
        ["bler_slope_db"] = "1.5",
        ["margin_db"] = "2",
        ["min_rician_k_db"] = "9",
        ["speed_mps"] = "3",
        ["carrier_ghz"] = "20",
        ["bandwidth_mhz"] = "150",
        ["height_m"] = "60",
        ["distance_m"] = "60",
        ["temperature_k"] = "200",
        ["antenna_gain_db"] = "3",
        ["noise_figure_db"] = "3",
        ["extra_loss_db"] = "3",
        ["air_loss_db_per_km"] = "9",
        ["snr_db"] = "17",
        ["channel"] = "case2",
        ["estimation_error"] = "1e-3",
        ["ageing"] = "common-phase",
        ["acf"] = "drift",
        ["wobble_hz"] = "20",
        ["wobble_decay_per_s"] = "9",
        ["wobble_drift_mm"] = "2",
        ["doppler_hz"] = "9",
        ["drift_table"] = "[[0,0],[90,4]]",
        ["acf_table"] = "[[0,1],[1,0.999],[90,0]]",
        ["estimation_ms"] = "3",
        ["feedback_delay_ms"] = "0.2",
        ["slot_us"] = "170",
        ["max_frame_ms"] = "1.6",
        ["transmit_ms"] = "0.4",
        ["max_power_dbm"] = "38",
        ["min_power_dbm"] = "34",
        ["power_step_db"] = "2.6",
        ["symbol_rate_mhz"] = "50",
        ["amplifier_efficiency"] = "0.5",
        ["circuit_power_w"] = "1",
        ["objective"] = "bits-per-joule",
        ["bursts_per_slot"] = "3",
        ["pilot_symbols"] = "9",
        ["linewidth_hz"] = "20",
        ["evm_percent"] = "9",
        ["estimation_power_dbm"] = "20",
    };

    // The other flags: a call in which each matters; and any in which it cannot, with what its message must name.
    private static readonly (string Flag, string Matters, string? IsIdle, string? Names)[] Others =
    [
        ("--antennas 3", "plan --rates 2 --channel @three.csv", "plan", "file"),
        ("--normalise", $"plan --rates 2 {Unscaled}", "plan --channel case2", "file"),
        ("--keep-scale", $"plan --rates 2 {Unscaled}", "plan", "file"),
        ("--antennas 3", "check @plan.json --channel @three.csv", "check @plan.json", "file"),
        ("--normalise", $"check @plan.json {Unscaled}", "check @plan.json --snr-db 30", "file"),
        ("--keep-scale", $"check @plan.json {Unscaled}", "check @plan.json", "file"),
        ("--scenario @loose.json", "check @plan.json", null, null),
        ("--antennas 3", $"{Sweep} --channel @three.csv", Sweep, "file"),
        ("--normalise", $"{Sweep} --vary channel=case1,FOLDER/unscaled.csv", Sweep, "file"),
        ("--keep-scale", $"{Sweep} {Unscaled}", Sweep, "file"),
        ("--vary channel=case1,case2", Sweep, null, null),
        ("--plot-y frame_s", $"{Sweep} --plot @out.svg", Sweep, "--plot"),
        ("--plot-x frame_s", $"{Sweep} --plot @out.svg", Sweep, "--plot"),
        ("--log-x", $"{Sweep} --plot @out.svg", Sweep, "--plot"),
        ("--log-x", $"{Sweep} --plot @out.svg", "sweep --rates 2 --vary snr_db=0,9 --plot @out.svg", "above 0"),
        ("--log-y", $"{Sweep} --plot @out.svg", Sweep, "--plot"),
        (
            "--log-y",
            $"{Sweep} --plot @out.svg",
            $"{Sweep} --max-power-dbm -9 --plot-y stepped_mean_dbm --plot @out.svg",
            "above 0"),
        ("--channels @pair.csv", Batch, null, null),
        ("--rayleigh 2", Batch, null, null),
        ("--antennas 3", $"{Batch} --rayleigh 2", null, null),
        ("--seed 2", $"{Batch} --rayleigh 2", $"{Batch} --channels @pair.csv", "--rayleigh"),
        ("--normalise", $"{Batch} --channels @unscaled.csv", $"{Batch} --rayleigh 2", "file"),
        ("--keep-scale", $"{Batch} --channels @unscaled.csv", $"{Batch} --rayleigh 2", "file"),
        ("--channel @pair.csv", $"{Batch} --rayleigh 2", $"{Batch} --channels @pair.csv", "--channels"),
        ("--channel @pair.csv", $"{Batch} --rayleigh 2", $"{Batch} --rayleigh 2 --antennas 3", "--antennas"),
        ("--modulation psk", "constellation --bits 3", null, null),
        ("--bits 3", "constellation", null, null),
        ("--coding-gap-db 3", "modes nr-qam64", "modes @modes.csv", "NR table"),
        ("--resource-blocks 3", "modes nr-qam64", null, null),
        ("--data-symbols 3", "modes nr-qam64", "modes @modes.csv", "resource_blocks"),
        ("--decoder-iterations 20", "modes nr-qam64", "modes @modes.csv", "NR table"),
        ("--bler-slope-db 1", "modes nr-qam64", null, null),
        ("--scenario tests/../docs/examples/nr-drone.json", "modes nr-qam64", null, null),
        ("--out -", "feedback encode @plan.json", null, null),
        ("--out -", "theorem @plan.json", null, null),
        ("--out @plan.json", "paper", null, null),
        ("--modulation psk", Ber, null, null),
        ("--bits 2", "ber --snr-db 10", null, null),
        ("--snr-db 9", "ber --bits 2", null, null),
        ("--ebn0-db 9", "ber --bits 2", null, null),
        ("--correlation 0.9", Ber, null, null),
        ("--channel case1", Ber, null, null),
        ("--antennas 3", $"{Ber} --channel @three.csv", Ber, "file"),
        ("--normalise", $"{Ber} {Unscaled}", Ber, "file"),
        ("--keep-scale", $"{Ber} {Unscaled}", Ber, "file"),
        ("--simulate 100", Ber, null, null),
        ("--detector ml", Ber, null, null),
        ("--importance", Ber, null, null),
        ("--errors 10", Ber, null, null),
        ("--precision 0.5", Ber, null, null),
        ("--seconds 0.001", Ber, null, null),
        ("--seed 2", $"{Ber} --simulate 1e4", Ber, "--simulate"),
        ("--model common-phase", $"{Simulate} --symbols 100", null, null),
        ("--symbols 100", Simulate, null, null),
        ("--frames 2", $"{Simulate} --symbols 100 --model common-phase", Simulate, "--model common-phase"),
        ("--importance", $"{Simulate} --symbols 100", null, null),
        ("--errors 10", Simulate, null, null),
        ("--precision 0.5", Simulate, null, null),
        ("--seconds 0.001", Simulate, null, null),
        ("--seed 2", $"{Simulate} --symbols 1e4", null, null),
        ("--margin 3", Fit, null, null),
        ("--from-s 5", FitTable, null, null),
        ("--to-s 5", FitTable, null, null),
        ("--sample-hz 50", FitTable, null, null),
        ("--columns 1,2:cm/s,3,4", FitTable, null, null),
        ("--log @log.csv", "replay @plan.json", null, null),
        ("--tracked", Replay, null, null),
        ("--rician-k-db 0", "replay @turning.json --log @log.csv --format csv", Replay, "common-phase"),
        ("--frames 2", Replay, null, null),
        ("--seed 2", "replay @loose.json --log @log.csv --format csv --frames 9", Replay, "--tracked"),
        ("--from-s 5", Replay, null, null),
        ("--to-s 5", Replay, null, null),
        ("--sample-hz 50", Replay, null, null),
        ("--columns 1,2:cm/s,3,4", Replay, null, null),
        ("--direction 0,0,1", Replay, null, null),
        ("--antennas 3", "scenario --channel @three.csv", "scenario", "file"),
        ("--normalise", $"scenario {Unscaled}", "scenario", "file"),
        ("--keep-scale", $"scenario {Unscaled}", "scenario", "file"),
        ("--each-frame", Fly.Replace("format csv", "format json"), Fly, "--format json"),
        ("--log @log.csv", FlyRadio, null, null),
        ("--sinr @trace.csv", "fly --modes nr-qam64", null, null),
        ("--each-block", Traced, null, null),
        ("--rule plan,ideal", Fly, null, null),
        ("--target 0.3", $"{Traced} --rule standard", Traced, "--rule standard"),
        ("--standard-slots 9", $"{Running} --rule standard", Fly, "--rule standard"),
        ("--rician-k-db 3", Fly, Traced, "--log"),
        ("--sinr-noise-db 2", Traced, Running, "--sinr"),
        ("--feedback-slots 9", Traced, Fly, "--rule adapter"),
        ("--tdd DU", Traced, null, null),
        ("--harq 2", $"{Traced} --modem-loss-db 3", null, null),
        ("--harq-delay-ms 3", $"{Traced} --modem-loss-db 3 --harq 2", Traced, "--harq"),
        ("--packet-bytes 9000", Traced, null, null),
        ("--deadline-ms 0", Traced, null, null),
        ("--vary bler=0.1,0.2", Traced, null, null),
        ("--modem-loss-db 20", Fly, null, null),
        ("--seed 2", Fly, null, null),
        ("--from-s 5", Fly, null, null),
        ("--to-s 5", Fly, null, null),
        ("--sample-hz 50", Fly, null, null),
        ("--columns 1,2:cm/s,3,4", Fly, null, null),
        ("--direction 0,0,1", Fly, Traced, "--log"),
        ("--antennas 3", $"{Fly} --channel @three.csv", Fly, "file"),
        ("--normalise", $"{Fly} {Unscaled}", Fly, "file"),
        ("--keep-scale", $"{Fly} {Unscaled}", Fly, "file"),
    ];

    private readonly Sandbox uavam = new();

    public static TheoryData<string> Links =>
    [
        string.Empty,
        "\"snr_db\": 20",
        "\"snr_db\": 20, \"acf\": \"clarke\", \"doppler_hz\": 5",
        "\"modes\": \"nr-qam64\", \"ageing\": \"independent\"",
        "\"modes\": [{\"bits\": 1, \"code_rate\": 0.5, \"min_sinr_db\": 3}], \"min_power_dbm\": 35",
        "\"drift_table\": [[0, 0], [90, 2]], \"ageing\": \"independent\", \"snr_db\": 20",
        "\"wobble_drift_mm\": 0",
        "\"ageing\": \"pilot-tracked\", \"slot_us\": 20",
    ];

    public static TheoryData<int> OtherRows => [.. Enumerable.Range(0, Others.Length)];

    public void Dispose() => uavam.Dispose();

    [Fact]
    public void No_flag_of_any_command_is_left_out_of_these_tests()
    {
        // The first two choose the output. The results are the same on any threads. The paper's command has its own.
        string[] exempt = ["--format", "--plot", "--threads"];
        var terminal = new Terminal(Stream.Null, new StreamWriter(Stream.Null), TextWriter.Null);
        string[] names = ["paper", .. Operations.Operation.All.Select(operation => operation.Name)];
        var commands = Commands.For(names, terminal).SelectMany(IEnumerable<Command> (c) => [c, .. c.Subcommands]);
        var untested =
            from command in commands
            from flag in command.Options.Select(option => option.Name)
            let isKey = command.Name is "plan" or "check" or "sweep" or "batch" or "fly" or "scenario"
                && Values.ContainsKey(flag[2..].Replace('-', '_'))
            where !isKey && !exempt.Contains(flag) && command.Name != "paper"
            where !Others.Any(row => row.Flag.Split(' ')[0] == flag && row.Matters.Split(' ').Contains(command.Name))
            select $"{command.Name} {flag}";
        Assert.Empty(untested);
    }

    /// <summary>A later file gives the key with no check, and so shows whether it has an effect.</summary>
    [Theory]
    [MemberData(nameof(Links))]
    public void A_keys_flag_is_refused_exactly_where_the_key_changes_nothing(string link)
    {
        uavam.Write("link.json", $"{{{Cheap}, {link}}}");
        var without = Figures(uavam.Run("plan @link.json --format json").Succeeds());
        Assert.All(Values, each =>
        {
            var json = char.IsLetter(each.Value[0]) ? $"\"{each.Value}\"" : each.Value;
            var inFile = uavam.Run("plan @link.json - --format json", $"{{\"{each.Key}\": {json}}}");
            var asFlag = uavam.Run($"plan @link.json {Cli.Flags.FlagOf(each.Key)} {each.Value} --format json");
            var isIdle = inFile.Code == 0 && Figures(inFile) == without;
            var isInForce = isIdle && !inFile.Error.Contains($"note: {each.Key} is not used");
            Assert.Equal(isIdle && !isInForce ? 2 : inFile.Code, asFlag.Code);
            Assert.Equal(isIdle && !isInForce, asFlag.Error.Contains($"{Cli.Flags.FlagOf(each.Key)} is {Idle}"));

            // These values happen to leave some links as they are, and another would not.
            string[] mayCoincide = ["ageing", "acf", "objective", "min_power_dbm", "rates"];
            Assert.True(!isInForce || mayCoincide.Contains(each.Key), each.Key);
        });

        static string Figures(Sandbox.Outcome plan)
        {
            var document = JsonNode.Parse(plan.Out)!.AsObject();
            document.Remove("scenario");
            return document.ToJsonString();
        }
    }

    [Fact]
    public void Under_the_standard_rule_alone_a_keys_flag_is_refused_exactly_where_it_changes_nothing()
    {
        const string Standard = "--log @log.csv --rule standard --standard-slots 9 --format csv";
        uavam.Write("log.csv", string.Concat(Enumerable.Range(0, 30).Select(i => $"{i / 100.0},0.1,0.{i % 3},0\n")));
        uavam.Write("link.json", """{"modes": "nr-qam64", "ageing": "pilot-tracked", "extra_loss_db": 12}""");
        var without = uavam.Run($"fly @link.json {Standard}").Succeeds().Out;
        Assert.All(Values, each =>
        {
            var json = char.IsLetter(each.Value[0]) ? $"\"{each.Value}\"" : each.Value;
            var inFile = uavam.Run($"fly @link.json - {Standard}", $"{{\"{each.Key}\": {json}}}");
            var asFlag = uavam.Run($"fly @link.json {Cli.Flags.FlagOf(each.Key)} {each.Value} {Standard}");
            Assert.True(asFlag.Error.Contains(Idle) == (inFile.Out == without), each.Key);
        });
    }

    [Theory]
    [MemberData(nameof(OtherRows))]
    public void Another_flag_changes_the_result_or_is_refused(int row)
    {
        var (flag, matters, isIdle, names) = Others[row];
        var samples = Enumerable.Range(0, 100).Select(i => $"{i / 10.0},{i % 17 * i / 1e4},{i % 5 / 1e2},0.01");
        uavam.Write("log.csv", "t,vx,vy,vz\n" + string.Join('\n', samples));
        uavam.Write("trace.csv", "slot,sinr_db\n0,5\n2000,15");
        uavam.Write("pair.csv", "0.5 1.5");
        uavam.Write("three.csv", "0.5 1.5 1");
        uavam.Write("unscaled.csv", "30+40i");
        uavam.Write("modes.csv", "bits,code_rate,min_sinr_db\n2,0.5,3");
        const string Plan = "plan --power-step-db 20 --format json";
        uavam.Write("plan.json", uavam.Run($"{Plan} --rates 2").Out);
        uavam.Write("turning.json", uavam.Run($"{Plan} --rates 2 --ageing common-phase").Out);
        uavam.Write("loose.json", uavam.Run($"{Plan} --rates 4 --bep-threshold 0.05").Out);

        Assert.NotEqual(Result(matters), Result($"{matters} {flag}"));
        if (isIdle is not null)
        {
            uavam.Run($"{isIdle} {flag}").Fails(2, $"{flag.Split(' ')[0]} is {Idle}", names!);
        }

        string Result(string call)
        {
            var run = uavam.Run(call.Replace("FOLDER", uavam.PathOf(".")));
            Assert.DoesNotContain(Idle, run.Error);
            var plot = call.Contains("--plot @") ? File.ReadAllText(uavam.PathOf("out.svg")) : null;
            var untimed = Regex.Replace(run.Out, @"in [\d.]+ s;|[\d.E-]+,(?=symbols)", string.Empty);
            return (run.Code == 2 ? run.Error : untimed) + plot;
        }
    }

    [Theory]
    [InlineData("sweep --snr-db 20 --vary height_m=50,100", "--vary height_m", "snr_db")]
    [InlineData("sweep --antenna-gain-db 3 --vary snr_db=0:5:20", "--antenna-gain-db", "snr_db")]
    [InlineData("sweep --snr-db 3 --vary snr_db=0:5:20", "--snr-db", "--vary snr_db")]
    [InlineData("sweep --snr-db 9 --symbol-rate-mhz 9 --vary bandwidth_mhz=10,20", "--vary bandwidth_mhz", "snr_db")]
    [InlineData("sweep --acf wobble --vary doppler_hz=1:1:1e6", "--vary doppler_hz", "clarke")]
    [InlineData("plan --acf wobble --acf-table [[0,1],[9,0]]", "--acf-table", "acf")]
    [InlineData("plan --acf wobble --drift-table [[0,0],[9,1]]", "--drift-table", "acf")]
    [InlineData("batch --rayleigh 2 --coding-gap-db 3", "--coding-gap-db", "modes")]
    [InlineData("check tests/fixtures/v1/plan.json --circuit-power-w 2", "--circuit-power-w", "objective")]
    [InlineData("check tests/fixtures/v1/plan.json --snr-db 9 --bandwidth-mhz 9", "--bandwidth-mhz", "snr_db")]
    public void A_key_that_matters_at_no_point_is_refused(string call, string input, string cause) =>
        uavam.Run(call).Fails(2, $"{input} is {Idle}", cause);

    [Theory]
    [InlineData("plan --rates 2 --snr-db 20 --antenna-gain-db 0 --height-m 1e2 --outage 0.01")]
    [InlineData("sweep --rates 2 --snr-db 20 --vary height_m=100 --plot-y average_rate --threads 1")]
    [InlineData("sweep --rates 2 --antenna-gain-db 3 --vary snr_db=10,null,20")]
    [InlineData("sweep --rates 2 --doppler-hz 5 --wobble-hz 3 --vary acf=wobble,clarke")]
    [InlineData("plan --rates 2 --channel tests/inputs/numpy.npy --keep-scale")]
    [InlineData("ber --bits 2 --snr-db 9 --seed 1 --threads 2 --detector sub-optimum")]
    [InlineData("check tests/fixtures/v2/nr.plan.json --circuit-power-w 2")]
    public void A_default_or_a_key_that_matters_somewhere_passes(string call) =>
        Assert.DoesNotContain("not used", uavam.Run(call).Succeeds().Error);

    [Fact]
    public void Unused_constellations_in_a_file_get_a_note() => Assert.Contains(
        "note: constellations is not used",
        uavam.Run("plan - --rates 2", """{"constellations": [[[1, 0], [-1, 0]]]}""").Succeeds().Error);

    [Fact]
    public void The_help_lists_each_flag_once_under_its_subject()
    {
        var help = uavam.Run("plan --help").Succeeds().Out;
        Assert.All(Values.Keys, key => Assert.Single(Regex.Matches(help, $"\n  {Cli.Flags.FlagOf(key)} ")));
        Assert.Matches(@"Link budget:\n(  .*\n)*  --snr-db ", help);
        Assert.Matches(@"Channel estimate:\n(  .*\n)*  --keep-scale ", help);
    }
}
