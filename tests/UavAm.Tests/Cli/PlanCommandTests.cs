using System.Xml.Linq;

namespace UavAm.Tests;

public sealed class PlanCommandTests : IDisposable
{
    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Theory]
    [InlineData("psk", "case1")]
    [InlineData("psk", "case2")]
    [InlineData("qam", "case1")]
    [InlineData("qam", "case2")]
    public Task The_table_of_each_of_the_papers_plans(string modulation, string channel) =>
        Snapshots.Match(
            $"plan-{modulation}-{channel}",
            uavam.Run($"plan --modulation {modulation} --channel {channel}").Succeeds().Out);

    [Fact]
    public void JSON_is_the_plan_document_and_its_scenario_plans_the_same()
    {
        var first = uavam.Run("plan --bep-threshold data --format json").Succeeds();
        Assert.Equal(PlanOf("""{"bep_threshold": 1e-6}""").Document, PlanJson.Read(first.Out).Right());
        Assert.Equal(first.Out, uavam.Run("plan - --format json", first.Json.Text("scenario")).Out);
    }

    [Fact]
    public void CSV_is_the_steps() =>
        Assert.Equal(
            [
                "start_s,end_s,rate,power_dbm",
                .. PlanOf("{}").Steps.Select(step => $"{step.StartS},{step.EndS},{step.Rate},{step.PowerDbm}"),
            ],
            uavam.Run("plan --format csv").Out.TrimEnd().Split('\n'));

    [Fact]
    public void A_flag_overrides_the_file()
    {
        uavam.Write("link.json", """{"modulation": "psk", "channel": "case1", "snr_db": 3}""");
        Assert.Equal(
            4.10070,
            uavam.Run("plan @link.json --channel case2 --snr-db null --format json").Json.Number("average_rate"),
            5);
    }

    [Theory]
    [InlineData("plan --snr-db -20", 3, "20.59 dB")]
    [InlineData("plan --height-m -1 --modulation fsk", 2, "height_m is -1", "modulation is \"fsk\"")]
    [InlineData("plan --max-power-db 3", 2, "the nearest is --max-power-dbm")]
    [InlineData("plan --format xml", 2, "--format is \"xml\"", "table, json, csv")]
    [InlineData("plan --channel case3", 2, "case1, case2 or a file")]
    [InlineData("plan @none.json", 2, "none.json is not found")]
    [InlineData("plan --plot @frame.gif", 2, ".svg or .png")]
    [InlineData("plan --plot @none/frame.svg", 2, "folder")]
    [InlineData("plan --snr-db", 2, "--snr-db")]
    [InlineData("plan --snr-db --format json", 2, "--snr-db has no value; it must have one before --format")]
    [InlineData("plann", 2, "plann")]
    public void A_failure_has_its_exit_code_and_a_message(string commandLine, int code, params string[] mentions)
    {
        var outcome = uavam.Run(commandLine);
        outcome.Fails(code, mentions);
        Assert.Empty(outcome.Out);
    }

    [Fact]
    public void Help_has_an_example_and_every_key()
    {
        var help = uavam.Run("plan --help").Succeeds().Out;
        Assert.Contains("Example: uavam plan", help);
        var flagged = ScenarioKey.All.Where(key => key.Name != "constellations");
        Assert.All(flagged, key => Assert.Contains("--" + key.Name.Replace('_', '-'), help));
    }

    [Theory]
    [InlineData("")]
    [InlineData(" --wobble-drift-mm 0")]
    [InlineData(" --transmit-ms 80 --power-step-db 20")]
    public void The_plot_has_labelled_axes(string flags)
    {
        uavam.Run("plan --plot @frame.svg" + flags).Succeeds();
        var texts = XDocument
            .Load(uavam.PathOf("frame.svg"))
            .Descendants()
            .Where(node => node.Name.LocalName == "text")
            .Select(node => node.Value)
            .ToList();
        Assert.All(
            ["Age of the estimate (ms)", "Rate (bit/symbol)", "Power (dBm)", "Bit error probability"],
            label => Assert.Contains(label, texts));
        Assert.Equal(["frame.svg"], uavam.Files);
    }
}
