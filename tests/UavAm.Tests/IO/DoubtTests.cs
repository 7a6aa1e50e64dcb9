using System.Text;
using UavAm.IO;

namespace UavAm.Tests;

/// <summary>Channel files that are more likely something else than what they would be read as.</summary>
public sealed class DoubtTests : IDisposable
{
    private const string Batch = "batch --rates 2 --format csv --channels";

    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Theory]
    [InlineData("5.62")]
    [InlineData("0.0317")]
    [InlineData("-1.5+0i\n0.5+0i")]
    [InlineData("re,im\n-1.5,0\n0.5,0")]
    public void Likely_gains_are_read(string text) => Assert.True(ChannelFile.ReadEstimate(Read.Text(text)).IsRight);

    [Theory]
    [InlineData("5.63", "unscaled")]
    [InlineData("0.0316", "path loss")]
    public void An_unlikely_scale_needs_either_flag(string text, string cause)
    {
        uavam.Run("plan --channel -", text).Fails(2, cause, "--normalise", "--keep-scale");
        Close(1, Gain(text, "--normalise"), 1e-12);
        Close(Math.Pow(Cell.Parse(text).Value.Real, 2), Gain(text, "--keep-scale"), 1e-12);
        uavam.Run("plan --channel - --normalise --keep-scale", text).Fails(2, "--keep-scale is given with");
        uavam.Run($"plan --rates 2 --snr-db 60 --channel [[{text},0]]").Succeeds();
    }

    [Fact]
    public void Real_gains_with_a_sign_may_be_decibels()
    {
        uavam.Run("plan --channel -", "-1.5\n0.5").Fails(2, "dB", "--keep-scale");
        uavam.Run("plan --channel - --normalise", "-1.5\n0.5").Fails(2, "dB");
        uavam.Run($"{Batch} -", "1.5\n-0.5").Fails(2, "dB");
        Assert.Equal(2.5, Gain("-1.5\n0.5", "--keep-scale"));
    }

    [Theory]
    [InlineData("h.cf32", "float32", null)]
    [InlineData("h.cf32", "float64", "float64")]
    [InlineData("h.cf32", "int16", "int16")]
    [InlineData("h.cf32", "big-endian", "big-endian")]
    [InlineData("h.cf32", "text", "text")]
    [InlineData("h.cf64", "float64", null)]
    [InlineData("h.cf64", "widened", null)]
    [InlineData("h.cf64", "float32", "float32")]
    [InlineData("h.cs16", "int16", null)]
    [InlineData("h.cs16", "float32", "float32")]
    public void Raw_samples_of_another_type_are_refused_at_any_scale(string name, string type, string? mention)
    {
        var random = new Random(1);
        foreach (var scale in new[] { 1e-3, 1, 1e3 })
        {
            var parts = Enumerable.Range(0, 64).Select(_ => 2 * random.NextDouble() - 1).ToList();
            var bytes = parts.SelectMany(part => type switch
            {
                "float32" => BitConverter.GetBytes((float)(part * scale)),
                "float64" => BitConverter.GetBytes(part * scale),
                "widened" => BitConverter.GetBytes((double)(float)(part * scale)),
                "int16" => BitConverter.GetBytes((short)(part * 2000)),
                "big-endian" => [.. BitConverter.GetBytes((float)(part * scale)).Reverse()],
                _ => Encoding.ASCII.GetBytes($"{part:+0.0000;-0.0000}\n"),
            });
            var reading = ChannelFile.ReadEstimate(Read.Bytes([.. bytes], name), new() { KeepScale = true });
            Assert.Equal(mention is null, reading.IsRight);
            reading.IfLeft(error => Assert.Matches($"more like .*{mention}.* than .*sample type", error.Message));
        }
    }

    [Fact]
    public void A_file_is_judged_whole_and_a_pipe_by_its_first_rows_before_any_is_printed()
    {
        var late = Rows(10_000, "1+0i") + Rows(1, "1000+0i");
        uavam.Write("late.csv", late);
        var fromFile = uavam.Run($"{Batch} @late.csv");
        fromFile.Fails(2, "--keep-scale");
        Assert.Empty(fromFile.Out);

        var pipe = new ReplayStream(Encoding.UTF8.GetBytes(late), Stream.Null);
        using var batch = ChannelFile.OpenBatch(InputFile.Of(pipe, "pipe")).Right();
        Assert.Equal(10_001, batch.ReadAll().Rights().Count());
        var early = new ReplayStream(Encoding.UTF8.GetBytes(late[5..]), Stream.Null);
        Assert.Contains("`keep_scale`", ChannelFile.OpenBatch(InputFile.Of(early, "pipe")).Left().Message);

        // One deep fade is no doubt about the whole.
        uavam.Run($"{Batch} -", "0.001+0i\n1+0i").Succeeds();
    }

    [Theory]
    [InlineData(8, 64, "", 0)]
    [InlineData(8, 65, "", 2)]
    [InlineData(64, 65, " --keep-scale", 2)]
    [InlineData(65, 65, "", 0)]
    [InlineData(8, 65, " --antennas 8", 0)]
    [InlineData(8, 65, " --antennas 65", 0)]
    public void A_wide_short_batch_may_be_transposed(int rows, int columns, string flags, int code)
    {
        uavam.Write("h.csv", Rows(rows, string.Join(',', Enumerable.Repeat("1+0i", columns))));
        uavam.Write("h.npy", Read.Npy("<c16", false, [rows, columns], Enumerable.Repeat(0.7, 2 * rows * columns)));
        string[] mentions = code == 0 ? [] : [$"{rows} × {columns}", "transposed", "--antennas"];
        uavam.Run($"{Batch} @h.csv{flags}").Fails(code, mentions);
        uavam.Run($"{Batch} @h.npy{flags}").Fails(code, mentions);
    }

    [Fact]
    public void A_real_array_that_ends_in_pairs_may_be_complex()
    {
        uavam.Write("h.npy", Read.Npy("<f8", false, [3, 4, 2], Enumerable.Repeat(0.7, 24)));
        uavam.Run($"{Batch} @h.npy --antennas 4").Fails(2, "re and im", "--keep-scale");
        uavam.Run($"{Batch} @h.npy --antennas 4 --keep-scale").Succeeds();
    }

    [Theory]
    [InlineData("cu8", new byte[] { 129, 126 })]
    [InlineData("cu16_le", new byte[] { 1, 128, 254, 127 })]
    [InlineData("cu32_be", new byte[] { 128, 0, 0, 1, 127, 255, 255, 254 })]
    public void Unsigned_samples_lose_their_offset(string type, byte[] bytes)
    {
        uavam.Write("r.sigmf-meta", $$$"""{"global": {"core:datatype": "{{{type}}}"}}""");
        uavam.Write("r.sigmf-data", bytes);
        Assert.Equal([new(1, -2)], ChannelFile.ReadEstimate(InputFile.At(uavam.PathOf("r.sigmf-meta"))).Right().Value);
    }

    [Fact]
    public void Matrix_Market_is_named() => uavam
        .Run("plan --channel -", "%%MatrixMarket matrix array complex general\n%\n2 1\n1.5 0.2\n0.3 0.1\n")
        .Fails(2, "Matrix Market");

    private static string Rows(int count, string row) => string.Concat(Enumerable.Repeat(row + '\n', count));

    private double Gain(string text, string flag) => uavam
        .Run($"plan --channel - --rates 2 --snr-db 60 --format json {flag}", text)
        .Succeeds().Json.Number("channel_gain");
}
