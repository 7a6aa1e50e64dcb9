using System.Diagnostics;
using System.Text.RegularExpressions;
using FsCheck;
using FsCheck.Fluent;
using LanguageExt;
using UavAm.Certify;
using UavAm.IO;
using UavAm.Simulation;
using UavAm.Testing;

namespace UavAm.Tests;

/// <summary>Every C# example in the README and the docs stands here, line for line.</summary>
public class DocExampleTests
{
    private const string StagesSummary = "6 rates hold; the frame has 8 steps";

    [Fact]
    public void Every_example_is_one_of_these_tests_and_casts_no_Either()
    {
        var tests = Flat(File.ReadAllText(Repository.PathOf("tests/UavAm.Tests/DocExampleTests.cs")));
        Assert.NotEmpty(Examples("csharp"));
        Assert.All(Examples("csharp"), example =>
        {
            Assert.Contains(Flat(example), tests);
            Assert.DoesNotMatch(@"\([A-Z]\w*\)\w", example);
        });

        static string Flat(string code)
        {
            var lines = code.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            return string.Join('\n', lines.Where(line => !line.StartsWith("using ", StringComparison.Ordinal)));
        }
    }

    [Fact]
    public void The_stages_one_at_a_time()
    {
        var stages =
            from scenario in Scenario.Create(new() { SnrDb = 20 })
            from link in LinkBudget.Of(scenario)
            from acf in Autocorrelation.Of(scenario) // 1: C against age
            from thresholds in CorrelationThresholds.Bisect(link) // 2: C_n
            from schedule in SwitchingAges.Invert(acf, thresholds) // 3: t_n
            from frame in FrameLength.Optimise(schedule) // 4: T_max
            from power in PowerPolicy.Minimise(frame) // 5: P(t)
            select $"{thresholds.Values.Count} rates hold; the frame has {power.Steps.Count} steps";

        string summary = stages.Match(Right: text => text, Left: error => error.Message);

        Assert.Equal(StagesSummary, summary);
    }

    [Fact]
    public void A_channel_from_a_file()
    {
        var path = Repository.PathOf("tests/inputs/matlab.mat");

        var result =
            from reading in ChannelFile.ReadEstimate(InputFile.At(path), new() { Normalise = true })
            from scenario in Scenario.Create(new() { Channel = reading.Value })
            select $"{reading.Report.Format}: {scenario.ChannelGain:0.0}";

        Assert.Equal("MAT level 5: 8.0", result.Right());
    }

    [Fact]
    public void From_a_log_to_a_replayed_plan()
    {
        var path = Repository.PathOf("docs/examples/synthetic-hover.ulg");

        var holds =
            from log in FlightLog.Read(InputFile.At(path), new() { FromS = 296, ToS = 327.5 })
            from table in DriftFit.Table(log.Motion)
            from plan in Scenario.Create(DriftFit.Applied(table)).Bind(Planner.Plan)
            from steps in LogReplay.Of(plan.Document, log.Motion)
            select steps.All(step => step.Holds);

        Assert.True(holds.Right());
    }

    [Fact]
    public async Task The_stages_from_FSharp()
    {
        string[] assemblies = ["LanguageExt.Core", "MathNet.Numerics", "UavAm.Model", "UavAm.Functional"];
        var references = assemblies.Select(name => $"#r @\"{Path.Combine(AppContext.BaseDirectory, name)}.dll\"");
        using var folder = new Sandbox();
        folder.Write("stages.fsx", string.Join('\n', [.. references, Examples("fsharp").Single()]));

        var start = new ProcessStartInfo(Child.Host, ["fsi", folder.PathOf("stages.fsx")])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var script = Process.Start(start)!;
        var texts = await Task.WhenAll(script.StandardError.ReadToEndAsync(), script.StandardOutput.ReadToEndAsync());
        Assert.Equal(StagesSummary, string.Concat(texts).Trim());
    }

    [Fact]
    public void The_laws_for_a_users_planner()
    {
        static Either<PlanError, PlannedFrame> MyPlanner(Scenario scenario) =>
            from plan in Planner.Plan(scenario) // your own goes here
            select new PlannedFrame(plan.Thresholds, plan.Steps);

        var laws = Laws.ForFrames(MyPlanner) with { Scenarios = Generators.ScenariosOf(mostRate: 6, Modulation.Qam) };
        Check.One(Config.QuickThrowOnFailure.WithReplay(1, 1), laws.All());
    }

    [Fact]
    public void A_users_own_property()
    {
        var loss = Prop.ForAll(Generators.Scenarios(), scenario =>
        {
            var lossier = Scenario.Create(scenario.Settings with { ExtraLossDb = scenario.Settings.ExtraLossDb + 1 });
            return RateOf(lossier) <= RateOf(scenario) + 1e-9;
        });
        Check.One(Config.QuickThrowOnFailure.WithReplay(1, 1).WithMaxTest(20), loss);

        static double RateOf(Either<PlanError, Scenario> scenario) =>
            scenario.Bind(Planner.Policy).Match(Right: policy => policy.Frame.AverageRate, Left: _ => 0);
    }

    [Fact]
    public void A_users_own_ACF_and_constellation()
    {
        var plan =
            from square in Constellation.Create([new(1, 1), new(-1, 1), new(1, -1), new(-1, -1)])
            from scenario in Scenario.Create(new()
            {
                Modulation = Modulation.Custom,
                Constellations = [square],
                CustomAcf = new(ageS => Math.Exp(-ageS / 0.1), DipsS: []),
            })
            from planned in Planner.Plan(scenario)
            select planned;

        // QPSK's threshold on the paper's link is C = 0.835978.
        Close(-0.1 * Math.Log(0.835978), plan.Right().TransmitTimeS, 1e-5);
    }

    [Fact]
    public void The_feedback_example()
    {
        var now =
            from plan in Planner.Plan(Scenario.Paper)
            from bytes in FeedbackMessage.Encode(plan.Document) // on the ground
            from message in FeedbackMessage.Decode(bytes.Span) // on the drone
            select message.At(ageS: 0.002); // rate 7 at 34 dBm

        Assert.Equal(new(7, 34), now.Right());
    }

    [Fact]
    public void The_proof_example()
    {
        var gap =
            from proved in Checker.PlanAndProve(Scenario.Paper, Planner.Plan)
            select proved.Report.Gap;

        Assert.InRange(gap.Right()!.Value, 0, 1e-7);
    }

    [Fact]
    public void The_prepared_planner_example()
    {
        var estimate = Channel.Case2.Span;

        var prepared = PreparedPlanner.Prepare(Scenario.Paper); // once
        if (prepared.Case is not PreparedPlanner planner)
        {
            throw new InvalidOperationException($"{prepared.Case}"); // the reason
        }

        Span<PlanStep> steps = stackalloc PlanStep[64];

        FrameSummary frame = planner.PlanInto(estimate, steps); // for each estimate
        var toSend = frame.Status == FrameStatus.Planned ? steps[..frame.StepCount] : [];

        Assert.Equal(5.5439e-3, toSend[^1].EndS, 7);
    }

    [Fact]
    public void An_outer_loop_beside_the_prepared_planner()
    {
        var planner = PreparedPlanner.Prepare(Flights.NrDrone).Right();
        var estimate = Channel.Case1.Span;
        var blocks = 100;
        var losses = 34;
        Span<PlanStep> steps = stackalloc PlanStep[64];

        var loop = OuterLoop.Create(target: 0.01).Sure(); // once

        loop = loop.After(blocks, losses); // when a frame's acknowledgements are in
        FrameSummary next = planner.PlanInto(estimate, steps, offsetDb: loop.OffsetDb);

        Assert.Equal(3.4 - 66 * 0.1 / 99, loop.OffsetDb, 9);
        Assert.InRange(next.AverageRate, 1, planner.PlanInto(estimate, steps).AverageRate - 0.1);
    }

    [Fact]
    public void A_rule_of_ones_own()
    {
        var scenario = Flights.NrDrone;
        var motion = Flights.Swaying(1);

        // MCS 20 at maximum power, and a new estimate once the SINR has sunk under 23 dB.
        var mine = Rule.Of("mine", seen => new(Mcs: 20, IsEstimateDue: seen.SinrDb < 23));
        var ratio =
            from flight in LinkSimulation.Of(scenario, motion, new() { Tdd = "DDDSU", Harq = 4 })
            from adapted in Rule.Adapter(scenario).Bind(flight.Fly)
            from own in flight.Fly(mine)
            select own.DeliveredMbps / adapted.DeliveredMbps;

        Assert.InRange(ratio.Right(), 0.7, 0.85);
    }

    [Fact]
    public void The_adapter_example()
    {
        var slot = 100;

        var scenario = Scenario.Create(new() { NrTable = NrTable.NrQam256, Bler = 1e-3 });
        var adapter = scenario.Bind(LinkAdapter.Create).Sure(); // once for each drone

        adapter = adapter.Observe(slot, sinrDb: 18.5); // for each report
        Decision grant = adapter.Decide(slot + 8, resourceBlocks: 24); // for each grant
        adapter = grant.Next;
        adapter = adapter.Acknowledge(grant, decoded: true); // for each first transmission's CRC

        Assert.True(grant.IsInRange);
        Assert.InRange(grant.Mcs, 1, 16);
    }

    [Fact]
    public void The_laws_for_a_users_adapter()
    {
        var laws = new AdapterLaws(run => run.Answers()); // your own goes here
        Check.One(Config.QuickThrowOnFailure.WithReplay(1, 1).WithMaxTest(20), laws.OnlyDifferencesCount());
    }

    [Fact]
    public void The_simulator_example()
    {
        var estimate =
            from points in Constellations.Of(Modulation.Qam, bits: 4)
            from point in OperatingPoint.Create(points, Channel.Case1, snrDb: 20, Correlation.FromValue(0.9))
            let options = new RunOptions { MaxSymbols = 10_000_000, Precision = 0.05 }
            from run in Simulator.Run(point, Detector.MaximumLikelihood, options)
            select run;

        Points.Agrees(3.2e-3, estimate.Right());
    }

    [Fact]
    public void The_README_example()
    {
        var result =
            from scenario in Scenario.Create(new() { Modulation = Modulation.Psk, Channel = Channel.Case2 })
            from plan in Planner.Plan(scenario)
            select $"{plan.AverageRate:0.000} bit/symbol; estimate again after {plan.FrameS * 1e3:0.00} ms";

        string text = result.IfLeft(error => error.Message); // 4.101 bit/symbol; estimate again after 5.06 ms

        Assert.Equal("4.101 bit/symbol; estimate again after 5.06 ms", text);
    }

    private static List<string> Examples(string language) =>
    [
        .. from page in Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md"))
           from example in Regex.Matches(File.ReadAllText(page), $"```{language}\n(.*?)```", RegexOptions.Singleline)
           select example.Groups[1].Value,
    ];
}
