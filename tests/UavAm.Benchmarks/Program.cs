using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using UavAm.Benchmarks;

if (Timed.Seconds(args) is { } seconds)
{
    Console.WriteLine(FormattableString.Invariant($"{seconds}"));
    return;
}

var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(4).WithIterationCount(8);
Type[] all = [typeof(PlanningBenchmarks), typeof(AdapterBenchmarks), typeof(FlightBenchmarks)];
BenchmarkRunner.Run(all, DefaultConfig.Instance.AddJob(job), args);
Console.WriteLine(Latency.Report());
