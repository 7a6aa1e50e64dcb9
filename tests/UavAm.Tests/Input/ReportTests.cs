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

    [Theory]
    [InlineData("5.6", null)]
    [InlineData("5.7", "unscaled")]
    [InlineData("0.18", null)]
    [InlineData("0.17", "path loss")]
    [InlineData("-1.5\n-0.5", "decibels")]
    [InlineData("-1.5\n0.5", null)]
    [InlineData("-1.5+0i\n-0.5-1i", null)]
    public void Implausible_values_get_a_warning(string text, string? mention)
    {
        var warnings = ChannelFile.ReadEstimate(Read.Text(text)).Right().Report.Warnings;
        Assert.Equal(mention is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(mention!, warning));
    }

    [Theory]
    [InlineData("float32", null)]
    [InlineData("float64", "float64")]
    [InlineData("int16", "int16")]
    [InlineData("big-endian", "big-endian")]
    [InlineData("text", "text")]
    public void A_raw_file_of_another_type_is_noticed_at_any_scale(string type, string? mention)
    {
        var random = new Random(1);
        foreach (var scale in new[] { 1e-6, 1e-3, 1, 1e3 })
        {
            var parts = Enumerable.Range(0, 64).Select(_ => 2 * random.NextDouble() - 1).ToList();
            var bytes = parts.SelectMany(part => type switch
            {
                "float32" => BitConverter.GetBytes((float)(part * scale)),
                "float64" => BitConverter.GetBytes(part * scale),
                "int16" => BitConverter.GetBytes((short)(part * 2000)),
                "big-endian" => [.. BitConverter.GetBytes((float)(part * scale)).Reverse()],
                _ => Encoding.ASCII.GetBytes($"{part:+0.0000;-0.0000}\n"),
            });
            var said = ChannelFile.ReadEstimate(Read.Bytes([.. bytes], "h.cf32"))
                .Match(reading => string.Concat(reading.Report.Warnings), error => error.Message);
            Assert.Equal(mention is not null, said.Contains("sample type"));
            Assert.Contains(mention ?? string.Empty, said);
        }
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
    public void Flags_without_a_file_are_not_passed_over_in_silence()
    {
        Assert.Contains("not used", uavam.Run("plan --rates 2 --channel case2 --normalise").Succeeds().Error);
        uavam.Run("batch --rayleigh 3 --normalise").Fails(2, "--normalise");
        uavam.Run("plan --channel - --antennas 3", "1+2i\n3+4i").Fails(2, "2 antennas", "--antennas");
    }

    [Fact]
    public void An_output_never_overwrites_either_half_of_a_recording()
    {
        uavam.Write("r.sigmf-meta", """{"global": {"core:datatype": "ci8", "core:dataset": "r.svg"}}""");
        uavam.Write("r.svg", [1, 1]);
        uavam.Run("plan --channel @r.sigmf-meta --plot @r.svg").Fails(2, "never overwrites");
    }
}
