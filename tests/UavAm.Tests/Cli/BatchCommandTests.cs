using System.Text.Json;

namespace UavAm.Tests;

public sealed class BatchCommandTests : IDisposable
{
    private static readonly string Case1 = string.Join(',', Channel.Case1.Select(h => $"({h.Real},{h.Imaginary})"));
    private static readonly string Case2 = string.Join(',', Channel.Case2.Select(h => $"({h.Real},{h.Imaginary})"));
    private static readonly string Faint = string.Join(',', Enumerable.Repeat("0.001+0i", 8));

    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Fact]
    public void Rows_keep_their_order_and_one_with_no_plan_stops_nothing()
    {
        var outcome = uavam.Run("batch --channels - --format json", $"{Case1}\n{Faint}\n{Case2}\n").Succeeds();
        var rows = outcome.Json.Rows("rows").ToList();
        Close(5.56121, rows[0].Number("average_rate"), 1e-5);
        Assert.Equal(JsonValueKind.Null, rows[1].GetProperty("average_rate").ValueKind);
        Assert.Contains("36.13 dB of SNR are missing", rows[1].Text("reason"));
        Close(5.89783, rows[2].Number("average_rate"), 1e-5);
        Assert.StartsWith(
            "3 estimates: mean rate 3.8197 bit/symbol, 5th percentile 0.0000, no plan for 33.333 % (1), mean power 32.",
            outcome.Error);
    }

    [Fact]
    public void A_row_that_cannot_be_read_is_named_and_sets_the_exit_code()
    {
        var outcome = uavam.Run("batch --channels - --format csv", $"{Case1}\n=cmd(),1i\n{Case2}\n{Case1},1i\n");
        outcome.Fails(2, "2 of 4 rows could not be read", "standard input, line 2, column 1");
        Assert.Contains("5.8978", outcome.Out.Split('\n')[3]);
    }

    [Fact]
    public void Drawn_estimates_depend_on_the_seed_alone()
    {
        var outcome = uavam.Run("batch --rayleigh 5000 --seed 3 --rates 2,4,6 --format json").Succeeds();
        var rates = outcome.Json.Rows("rows").Select(row => row.Number("average_rate")).Order().ToList();
        Assert.Equal(outcome, uavam.Run("batch --rayleigh 5000 --seed 3 --rates 2,4,6 --format json --threads 1"));
        Assert.NotEqual(outcome.Error, uavam.Run("batch --rayleigh 5000 --seed 4 --rates 2,4,6").Error);
        Assert.Contains(
            $"mean rate {rates.Average():0.0000} bit/symbol, 5th percentile {rates[249]:0.0000}",
            outcome.Error);
        Close(8, outcome.Json.Rows("rows").Average(row => row.Number("channel_gain")), 0.02);
    }

    [Fact]
    public void Every_bit_of_the_seed_counts_and_a_small_seed_keeps_its_rows()
    {
        long[] seeds = [0, 1, -1, -2, 1L << 31, -1L << 31, 1L << 32, (1L << 32) + 1, long.MinValue, long.MaxValue];
        Assert.Distinct(seeds.Select(seed => Gains(seed, 1)[0]));
        Close(8, Gains(1L << 32, 5000).Average(), 0.02);

        // As release cefb97b draws it.
        Close(13.940633201647627, Gains(1, 1)[0], 1e-14);

        double[] Gains(long seed, int rows) =>
            [
                .. uavam
                    .Run($"batch --rayleigh {rows} --seed {seed} --rates 1 --format json")
                    .Json.Rows("rows")
                    .Select(row => row.Number("channel_gain")),
            ];
    }

    [Fact]
    public void A_closed_pipe_ends_an_endless_batch_quietly()
    {
        using var child = Child.Start("batch --rayleigh 2e9 --rates 2 --format csv");
        Assert.StartsWith("row,", child.StandardOutput.ReadLine());
        child.StandardOutput.Close();
        var ended = child.WaitForExit(TimeSpan.FromMinutes(1));
        child.Kill();
        Assert.Equal((true, string.Empty, 0), (ended, child.StandardError.ReadToEnd(), child.ExitCode));
    }

    [Theory]
    [InlineData("batch", "--channels is missing")]
    [InlineData("batch --channels - --rayleigh 3", "not both")]
    [InlineData("batch --channels -", "without numbers")]
    public void A_bad_source_is_named(string commandLine, string mention) =>
        uavam.Run(commandLine).Fails(2, mention);
}
