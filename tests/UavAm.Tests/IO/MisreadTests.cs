namespace UavAm.Tests;

/// <summary>The samples in tests/inputs/misread, through the command.</summary>
public sealed class MisreadTests : IDisposable
{
    private const string Folder = "tests/inputs/misread";

    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Theory]
    [InlineData("acf-windows-1252-us.csv", 5.2475, "unit us")]
    [InlineData("acf-savetxt-us.csv", 5.2475, "columns age_us, correlation; unit us")]
    [InlineData("acf-units-in-cells.tsv", 5.2475, "unit ms")]
    [InlineData("acf-just-above-one.csv", 5.21027, "unit ms, as none is given")]
    public void A_table_gives_its_rate(string file, double rate, string said)
    {
        var run = uavam.Run($"plan --acf table --acf-table {Folder}/{file} --format json").Succeeds();
        Assert.Equal(rate, run.Json.Number("average_rate"), 1e-4);
        Assert.Contains(said, OneLine(run));
    }

    [Theory]
    [InlineData("label-starts-with-hash.csv", 3, 3.04)]
    [InlineData("note-with-line-break.csv", 2, 2.54)]
    [InlineData("re-im-order.csv", 2, 5.05)]
    [InlineData("numpy2-list.txt", 4, 4.96)]
    [InlineData("numpy-repr-complex64.txt", 8, 7.9318)]
    [InlineData("octave-h-snr.mat:h", 8, 7.9318)]
    [InlineData("struct-and-scalar.mat:channel.h", 8, 7.9318)]
    [InlineData("other-header.mat", 8, 7.9318)]
    [InlineData("v4.mat", 8, 7.9318)]
    [InlineData("pair.sigmf-data", 8, 7.9318)]
    [InlineData("pair.sigmf-meta", 8, 7.9318)]
    [InlineData("unscaled.npy --normalise", 4, 4)]
    [InlineData("pathloss.npy --normalise", 8, 8)]
    public void An_estimate_gives_its_gain_and_one_line_about_itself(string source, int antennas, double gain)
    {
        var run = uavam.Run($"plan --rates 2 --format json --channel {Folder}/{source}").Succeeds();
        Assert.Equal(gain, run.Json.Number("channel_gain"), 1e-4);
        Assert.Contains($"1 estimate of {antennas} antennas; mean |h|² ", OneLine(run));
    }

    [Theory]
    [InlineData("long-format.csv", 7.9318, 31.7271, 1.9829)]
    [InlineData("numpy-printed-matrix.txt", 7.9318, 31.7271, 1.9829)]
    [InlineData("quadriga-8x1x1x3.mat --antennas 8", 7.9318, 31.7271, 1.9829)]
    [InlineData("real-first-column.mat", 1.3125, 4.5)]
    public void A_batch_gives_its_gains(string source, params double[] gains) =>
        Assert.Equal(gains, Gains(source), (one, other) => Math.Abs(one - other) < 1e-4);

    [Fact]
    public void Antennas_picks_the_first_axis_if_that_has_the_length() =>
        Assert.Equal(200, Gains("antennas-by-time.mat --antennas 4").Length);

    [Theory]
    [InlineData("plan --channel", "polar-savetxt.csv", "polar")]
    [InlineData("plan --channel", "stray-quotes.csv", "line 2")]
    [InlineData("plan --channel", "pandas-real-no-index.csv", "ambiguous")]
    [InlineData("plan --channel", "long-format.csv", "uavam batch")]
    [InlineData("plan --channel", "numpy-printed-ellipsis.txt", "values are left out")]
    [InlineData("plan --channel", "octave-h-snr.mat", "h, snr")]
    [InlineData("plan --channel", "struct-and-scalar.mat", "channel.h, fc")]
    [InlineData("plan --channel", "cell-and-scalar.mat", "h (a cell array), N")]
    [InlineData("plan --channel", "rec.sigmf-data", "rec.sigmf-meta is not found")]
    [InlineData("batch --channels", "quadriga-8x1x1x3.mat", "8 × 1 × 1 × 3")]
    public void A_doubtful_file_is_refused(string command, string file, string mention) =>
        uavam.Run($"{command} {Folder}/{file}").Fails(2, file, mention);

    [Theory]
    [InlineData("unscaled.npy", "unscaled", "--normalise", "--keep-scale")]
    [InlineData("pathloss.npy", "path loss", "--normalise", "--keep-scale")]
    [InlineData("amplitude-db.mat", "in dB")]
    [InlineData("widened.cf32", "float64", "sample type")]
    public void A_doubtful_file_stops(string file, params string[] mentions) =>
        uavam.Run($"plan --rates 2 --channel {Folder}/{file}").Fails(2, mentions);

    private static string OneLine(Sandbox.Outcome run) => Assert.Single(run.Error.TrimEnd().Split('\n'));

    private double[] Gains(string source)
    {
        var run = uavam.Run($"batch --rates 2 --format json --channels {Folder}/{source}").Succeeds();
        return [.. run.Json.Rows("rows").Select(row => row.Number("channel_gain"))];
    }
}
