using System.Globalization;
using System.Text;
using UavAm.IO;

namespace UavAm.Tests;

public sealed class ReportTests : IDisposable
{
    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Fact]
    public void A_report_says_what_was_read_in_any_culture()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = commas;
        var report = ChannelFile.ReadEstimate(Read.Text("Hover\nn,Re,Im\n1,1.5,0\n\n# late\n2,0,0.5")).Right().Report;
        var line = report.ToString();
        CultureInfo.CurrentCulture = before;
        Assert.Equal(
            "h.csv: text; shape 2 × 3; columns Re, Im; 2 lines skipped; 1 estimate of 2 antennas; mean |h|² 1.25",
            line);
        Assert.Empty(report.Warnings);
    }

    [Fact]
    public void Normalising_scales_a_batch_as_a_whole_even_through_a_pipe()
    {
        var pipe = new ReplayStream(Encoding.UTF8.GetBytes("100+0i,0+100i\n700+0i,0-700i"), Stream.Null);
        using var batch = ChannelFile.OpenBatch(InputFile.Of(pipe, "pipe"), new() { Normalise = true }).Right();
        Read.Same([[0.2, new(0, 0.2)], [1.4, new(0, -1.4)]], [.. batch.ReadAll().Select(row => row.Right())]);
        Assert.Equal(250_000, batch.Report.MeanPower);
        Assert.Empty(batch.Report.Warnings);
    }

    [Theory]
    [InlineData("0+0i")]
    [InlineData("1e200+0i")]
    public void What_has_no_scale_is_not_normalised(string text) =>
        uavam.Run("plan --channel - --normalise", text).Fails(2, "the mean |h|²", "--normalise");

    [Theory]
    [InlineData("plan --rates 2 --channel")]
    [InlineData("sweep --vary rates=2 --channel")]
    [InlineData("ber --bits 2 --snr-db 10 --channel")]
    [InlineData("batch --rates 2 --channels")]
    public void Every_command_that_reads_a_channel_takes_the_flags_and_reports(string command)
    {
        var run = uavam.Run($"{command} - --antennas 2 --normalize", "30 40").Succeeds();
        Assert.Contains("uavam: read standard input: text; shape 1 × 2", run.Error);
        Assert.Contains("of 2 antennas; mean |h|² 1250, scaled to 1", run.Error);
    }

    [Fact]
    public void The_antennas_must_be_those_of_the_file() =>
        uavam.Run("plan --channel - --antennas 3", "1+2i\n3+4i").Fails(2, "2 antennas", "--antennas");

    [Fact]
    public void An_output_never_overwrites_either_half_of_a_recording()
    {
        uavam.Write("r.sigmf-meta", """{"global": {"core:datatype": "ci8", "core:dataset": "r.svg"}}""");
        uavam.Write("r.svg", [1, 1]);
        uavam.Run("plan --channel @r.sigmf-meta --plot @r.svg").Fails(2, "never overwrites");
    }
}
