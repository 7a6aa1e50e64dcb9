using System.Text.Json;
using System.Xml.Linq;

namespace UavAm.Tests;

public sealed class SweepCommandTests : IDisposable
{
    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    /// <summary>In the paper's model only ‖h‖² counts.</summary>
    [Fact]
    public void The_number_of_antennas_can_be_swept()
    {
        var rows = uavam.Run("sweep --vary antennas=1:x2:8 --format json --plot @a.svg").Succeeds().Json.Rows("rows");
        var four = uavam.Run("plan --channel [[2,0]] --format json").Succeeds().Json;

        Assert.Equal([1, 2, 4, 8], rows.Select(row => row.Number("antennas")));
        Assert.Equal(four.Number("average_rate"), rows.ElementAt(2).Number("average_rate"));
        uavam.Run("sweep --vary antennas=1,2.5").Fails(2, "antennas is \"2.5\"", "from 1 to 4096");
        uavam.Run("sweep --vary antennas=1,2 --channel case2").Fails(2, "--channel is without effect");
    }

    [Fact]
    public void A_grid_has_every_combination_in_order()
    {
        var rows = uavam
            .Run("sweep --vary modulation=psk,qam --vary channel=case1,case2 --format json")
            .Succeeds()
            .Json.Rows("rows")
            .ToList();
        Assert.Equal(
            ["psk case1", "psk case2", "qam case1", "qam case2"],
            rows.Select(row => $"{row.Text("modulation")} {row.Text("channel")}"));
        Assert.Equal(
            [3.86184, 4.10070, 5.56121, 5.89783],
            rows.Select(row => Math.Round(row.Number("average_rate"), 5)));

        // 64-QAM alone lasts 4.2642 ms of a 5.2642 ms frame.
        Assert.Equal(6, rows[2].Number("best_fixed_rate"));
        Close(5.56121 / (6 * 4.2642 / 5.2642), rows[2].Number("gain_over_fixed"), 1e-5);
    }

    [Theory]
    [InlineData("feedback_delay_ms=0:0.1:0.3", "0 0.1 0.2 0.3")]
    [InlineData("snr-db=5:-2:0", "5 3 1")]
    [InlineData("rates=2+4,6", "2+4 6")]
    public void A_range_ends_exactly(string vary, string values) =>
        Assert.Equal(
            values.Split(' '),
            uavam
                .Run($"sweep --vary {vary} --format csv")
                .Succeeds()
                .Out.TrimEnd()
                .Split('\n')
                .Skip(1)
                .Select(line => line.Split(',')[0]));

    [Fact]
    public void A_point_with_no_plan_is_a_row_with_its_reason()
    {
        var rows = uavam
            .Run("sweep --vary snr_db=-20,20 --vary estimation_ms=1,5 --vary max_frame_ms=3,9 --format json")
            .Succeeds()
            .Json.Rows("rows")
            .ToList();
        Assert.Equal(JsonValueKind.Null, rows[0].GetProperty("average_rate").ValueKind);
        Assert.Contains("20.59 dB", rows[0].Text("reason"));
        Assert.Contains("above estimation_ms", rows[6].Text("reason"));
        Assert.Equal(JsonValueKind.Null, rows[7].GetProperty("reason").ValueKind);
    }

    [Theory]
    [InlineData("--vary snr_db=-10:10:30", "best fixed")]
    [InlineData("--vary snr_db=-30,-20", "SNR at each antenna (dB)")]
    [InlineData("--vary bep_threshold=1e-3", "Average rate against bit error threshold")]
    [InlineData("--vary snr_db=0,9 --vary evm_percent=1,2", "2 %")]
    [InlineData("--vary snr_db=-30:5:10 --vary power_step_db=1:1:9 --rates 2", "Grey cells have no plan")]
    [InlineData("--vary modulation=psk,qam", "psk")]
    [InlineData("--vary snr_db=-10:10:30 --vary modulation=psk,qam", "Average rate (bit/symbol)")]
    public void A_plot_is_lines_or_a_heat_map(string flags, string label)
    {
        uavam.Run($"sweep {flags} --plot @sweep.svg").Succeeds();
        Assert.Contains(XDocument.Load(uavam.PathOf("sweep.svg")).Descendants(), node =>
            node.Name.LocalName == "text" && node.Value == label);
    }

    [Fact]
    public void Every_key_has_words_of_its_own() =>
        Assert.Distinct(ScenarioKey.All.Select(key => Operations.Caption.Of(key.Name).Title));

    [Fact]
    public void A_users_text_stays_text()
    {
        uavam.Write("a&'b.csv", "1.5+2i");
        uavam.Run($"sweep --vary channel=case1,{uavam.PathOf("a&'b.csv")} --plot @sweep.svg").Succeeds();
        Assert.Contains("a&'b.csv", XDocument.Load(uavam.PathOf("sweep.svg")).Root!.Value);
    }

    [Theory]
    [InlineData("--vary snr_db=0:0.01:40 --vary height_m=1:1:2500", "10002500 points")]
    [InlineData("--vary snr_db=0:1e-27:1e12", "at most 10000000")]
    [InlineData("--vary snr_db=0:0:4", "FROM:STEP:TO")]
    [InlineData("--vary snr_db=4:1:0", "FROM:STEP:TO")]
    [InlineData("--vary snr_db=0:4", "FROM:STEP:TO")]
    [InlineData("--vary snr_db", "FROM:STEP:TO")]
    [InlineData("--vary snr=1,2", "the nearest is snr_db")]
    [InlineData("--vary modulation=psk,fsk", "modulation is \"fsk\"")]
    [InlineData("--vary height_m=-5:1:500", "height_m is -5")]
    [InlineData("--vary snr_db=1 --vary snr_db=2", "twice")]
    [InlineData("--vary carrier_ghz=1 --vary height_m=2 --vary distance_m=3 --plot @x.svg", "one or two keys")]
    public void A_bad_sweep_is_refused_before_it_starts(string flags, string mention)
    {
        var outcome = uavam.Run("sweep " + flags);
        outcome.Fails(2, mention);
        Assert.Empty(outcome.Out);
    }
}
