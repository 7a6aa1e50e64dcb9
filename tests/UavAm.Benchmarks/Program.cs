using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using UavAm.Benchmarks;

if (args is ["prepared-alone"])
{
    Console.WriteLine(FormattableString.Invariant($"{Alone.PreparedPlanSeconds()}"));
    return;
}

var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(4).WithIterationCount(8);
Type[] all = [typeof(PlanningBenchmarks), typeof(AdapterBenchmarks), typeof(FlightBenchmarks)];
BenchmarkRunner.Run(all, DefaultConfig.Instance.AddJob(job), args);
Console.WriteLine(Latency.Report());
