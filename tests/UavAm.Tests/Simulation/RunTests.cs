using UavAm.Simulation;

namespace UavAm.Tests;

public class RunTests
{
    private static readonly OperatingPoint Qam64 = Points.Of(Modulation.Qam, 6, 20);

    [Theory]
    [InlineData(Modulation.Qam, 8, 3, 300)] // most wrong symbols have several wrong bits
    [InlineData(Modulation.Psk, 6, -5, 20)]
    [InlineData(Modulation.Qam, 6, 20, 200)] // about ten errors
    [InlineData(Modulation.Qam, 6, 20, 20_000)]
    public void The_interval_covers_the_truth_95_times_in_100(
        Modulation modulation,
        int bits,
        double snrDb,
        int symbols)
    {
        var point = Points.Of(modulation, bits, snrDb);
        var exact = point.Exact;
        var runs =
            from seed in Enumerable.Range(0, 2000)
            let options = new RunOptions { MaxSymbols = symbols, Seed = seed, Threads = 1 }
            select Simulator.Run(point, Detector.SubOptimum, options).Right();

        var covered = runs.Count(run => run.Low <= exact && exact <= run.High) / 2000.0;
        Assert.InRange(covered, 0.94, symbols > 250 ? 0.975 : 0.995);
    }

    [Fact]
    public void The_interval_allows_for_errors_that_come_together()
    {
        var alone = new Tally(600, 600).Interval(1_000_000, 6);
        var together = new Tally(600, 3600).Interval(1_000_000, 6);
        Close(Math.Sqrt(6), (together.High - together.Low) / (alone.High - alone.Low), 0.08);
    }

    [Fact]
    public void No_errors_give_an_upper_limit()
    {
        var estimate = Simulator.Run(Points.Of(Modulation.Qam, 4, 60), Detector.SubOptimum, new()).Right();
        Assert.Equal((0, 0, 0), (estimate.BitErrors, estimate.Ber, estimate.Low));
        Close(-Math.Log(0.025) / 1e6, estimate.High, 1e-6);
    }

    [Fact]
    public void A_run_says_which_limit_stopped_it()
    {
        var endless = new RunOptions { MaxSymbols = 1_000_000_000_000 };
        var bySymbols = Run(new() { MaxSymbols = 70_001 });
        Assert.Equal((70_001, StopReason.Symbols), (bySymbols.Symbols, bySymbols.StoppedBy));

        var byErrors = Run(endless with { MaxErrors = 20_000 });
        Assert.Equal(StopReason.Errors, byErrors.StoppedBy);
        Assert.InRange(byErrors.BitErrors, 20_000, 23_999);

        var byPrecision = Run(endless with { Precision = 0.01 });
        Assert.Equal(StopReason.Precision, byPrecision.StoppedBy);
        Assert.InRange(byPrecision.High / byPrecision.Ber, Math.BitIncrement(1.009), 1.01);

        Assert.Equal(StopReason.Time, Run(endless with { MaxSeconds = 0.01 }).StoppedBy);

        using var cancel = new CancellationTokenSource();
        var interrupted = Run(endless with { Cancellation = cancel.Token, Progress = _ => cancel.Cancel() });
        Assert.True(interrupted is { StoppedBy: StopReason.Interrupted, BitErrors: > 0 });

        var bad = new RunOptions { MaxSymbols = 0, Precision = double.NaN, Threads = 0 };
        Assert.Equal(["MaxSymbols", "Precision", "Threads"], Simulator.Run(Qam64, default, bad).BadFields());
    }

    [Fact]
    public void A_seed_gives_the_same_counts_on_any_number_of_threads()
    {
        var cross = Points.Of(Modulation.CrossQam, 5, 12, 0.99);
        var plan = PlanOf("{}").Document;
        var loose = PlanOf("""{"bep_threshold": 0.01, "bandwidth_mhz": 1, "snr_db": 20}""").Document;
        var seeded = new RunOptions { MaxSymbols = 500_003, Seed = 9 };
        int[] threadCounts = [1, 2, 7];
        Func<RunOptions, BerEstimate>[] runs =
        [
            Run,
            options => Run(options with { MaxErrors = 9000 }),
            options => Simulator.Run(cross, Detector.MaximumLikelihood, options).Right(),
            options => Simulator.RunImportance(cross, options).Right(),
            options => MonteCarlo.Under(plan, Ageing.CommonPhase, options with { MaxSymbols = 5000 })
                .Right()[^1].Simulated,
            options => MonteCarlo.Tracked(loose, frames: 50, options).Right()[^1].Simulated,
        ];
        Assert.All(runs, run =>
        {
            var counts = threadCounts.Select(threads => run(seeded with { Threads = threads }).Counts());
            Assert.Single(counts.Distinct());
            Assert.NotEqual(run(seeded).Counts(), run(seeded with { Seed = 10 }).Counts());
        });
    }

    [Fact]
    public void A_block_allocates_nothing()
    {
        var cross = Points.Of(Modulation.CrossQam, 5, 12, 0.99);
        Kernel[] kernels =
        [
            Simulator.Kernels.Slicing(Qam64),
            Simulator.Kernels.Likelihood(cross, Detector.MaximumLikelihood),
            Simulator.Kernels.Importance(cross, new(cross)),
            new SlicingKernel(cross),
            new LikelihoodKernel(cross, Detector.MaximumLikelihood),
            new ImportanceKernel(cross, new(cross)),
        ];
        Assert.All(kernels, kernel =>
        {
            var stream = new RandomStream(1, 0);
            var tallies = new Tally[1];
            AllocatesNothing(() => kernel.Run(ref stream, 10_000, tallies));
        });
    }

    private static BerEstimate Run(RunOptions options) =>
        Simulator.Run(Qam64, Detector.SubOptimum, options).Right();
}
