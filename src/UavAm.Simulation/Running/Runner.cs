using System.Diagnostics;

namespace UavAm.Simulation;

/// <summary>
/// Runs waves of blocks on all threads, then adds them up in order and stops at the first block that meets a limit.
/// So neither the threads nor the size of a wave can change the counts.
/// </summary>
internal sealed class Runner
{
    private const int MostTallies = 4096;
    private const double WaveSeconds = 0.04;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Kernel kernel;
    private readonly RunOptions options;
    private readonly long mostTrials;
    private readonly Tally[] totals;
    private long trials;

    private Runner(Kernel kernel, long mostTrials, RunOptions options)
    {
        this.kernel = kernel;
        this.mostTrials = mostTrials;
        this.options = options;
        totals = new Tally[kernel.Outputs.Count];
    }

    public static BerEstimate[] Run(Kernel kernel, long mostTrials, RunOptions options) =>
        new Runner(kernel, mostTrials, options).Run();

    private BerEstimate[] Run()
    {
        var threads = Math.Min(options.Threads ?? int.MaxValue, Environment.ProcessorCount);
        var wave = new Tally[Math.Max(MostTallies, threads * totals.Length)];
        var blocks = threads;
        var reason = StopReason.Running;
        while (reason == StopReason.Running)
        {
            var started = clock.Elapsed;
            var blocksLeft = (mostTrials - trials + kernel.BlockSize - 1) / kernel.BlockSize;
            blocks = (int)Math.Min(blocks, blocksLeft);
            RunWave(wave, blocks, threads);
            reason = AddUp(wave, blocks) ?? OtherLimit();
            if ((clock.Elapsed - started).TotalSeconds < WaveSeconds)
            {
                blocks = Math.Min(2 * blocks, wave.Length / totals.Length);
            }

            options.Progress?.Invoke(Estimate(totals.Length - 1, reason));
        }

        return [.. totals.Select((_, output) => Estimate(output, reason))];
    }

    private void RunWave(Tally[] wave, int blocks, int threads)
    {
        var taken = -1;
        Array.Clear(wave, 0, blocks * totals.Length);
        Parallel.For(0, Math.Min(threads, blocks), new ParallelOptions { MaxDegreeOfParallelism = threads }, _ =>
        {
            for (var block = Interlocked.Increment(ref taken); block < blocks; block = Interlocked.Increment(ref taken))
            {
                var first = trials + (long)block * kernel.BlockSize;
                var count = (int)Math.Min(kernel.BlockSize, mostTrials - first);
                var stream = new RandomStream(options.Seed, number: first);
                kernel.Run(ref stream, count, wave.AsSpan(block * totals.Length, totals.Length));
            }
        });
    }

    /// <summary>Adds block after block, until every output has enough errors or is precise enough.</summary>
    private StopReason? AddUp(Tally[] wave, int blocks)
    {
        for (var block = 0; block < blocks; block++)
        {
            trials = Math.Min(trials + kernel.BlockSize, mostTrials);
            var haveEnoughErrors = true;
            var arePrecise = true;
            for (var output = 0; output < totals.Length; output++)
            {
                totals[output] += wave[block * totals.Length + output];
                haveEnoughErrors &= totals[output].Errors >= options.MaxErrors;
                arePrecise = arePrecise && options.Precision is { } share && IsWithin(share, output);
            }

            if (haveEnoughErrors || arePrecise)
            {
                return haveEnoughErrors ? StopReason.Errors : StopReason.Precision;
            }
        }

        return null;
    }

    private StopReason OtherLimit()
    {
        if (trials == mostTrials)
        {
            return StopReason.Symbols;
        }

        if (options.Cancellation.IsCancellationRequested)
        {
            return StopReason.Interrupted;
        }

        return clock.Elapsed.TotalSeconds >= options.MaxSeconds ? StopReason.Time : StopReason.Running;
    }

    private bool IsWithin(double share, int output)
    {
        // The first test is cheap, and is implied by the second.
        var total = totals[output];
        return total.Errors * share > 1
            && total.Interval(trials, BitsPerTrial(output)).High <= total.Errors * (1 + share);
    }

    private double BitsPerTrial(int output) => (double)kernel.Outputs[output].Symbols * kernel.Outputs[output].Rate;

    private BerEstimate Estimate(int output, StopReason reason)
    {
        var (low, high) = totals[output].Interval(trials, BitsPerTrial(output));
        var perError = kernel.Weight / (trials * BitsPerTrial(output));
        return new(
            Ber: totals[output].Errors * perError,
            Low: low * perError,
            High: Math.Max(high * perError, 1e-300),
            Symbols: trials * kernel.Outputs[output].Symbols,
            BitErrors: totals[output].Errors,
            Seconds: clock.Elapsed.TotalSeconds,
            StoppedBy: reason);
    }
}
