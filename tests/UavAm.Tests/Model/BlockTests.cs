using MathNet.Numerics.Distributions;
using UavAm.Certify;

namespace UavAm.Tests;

/// <summary>NR's blocks and their error curves, against those that were measured with srsRAN's decoder.</summary>
public sealed class BlockTests : IDisposable
{
    private const string Drone = "tests/../docs/examples/nr-drone.json";

    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Fact]
    public void Every_transport_block_is_the_measured_one() => Assert.All(Measured.Rows("tbs.csv"), row =>
    {
        var mode = row.Mcs();
        var allocation = new Allocation(row.Whole("resource_blocks"), row.Whole("data_symbols"), PilotsPerBlock: 0);
        var block = TransportBlock.Of(mode.Bits, mode.CodeRate, allocation);
        Assert.Equal(
            (row.Whole("tbs"), row.Whole("base_graph"), row.Whole("code_blocks")),
            (mode.Tbs, block.BaseGraph, block.CodeBlocks));
    });

    [Fact]
    public void No_measured_point_is_worse_than_our_curve_and_ours_is_not_much_more_cautious()
    {
        var cautionsDb = (
            from row in Measured.Rows("thresholds.csv")
            where row.Whole("transmissions") == 1
            let mode = row.Mcs()
            where mode.MinSinrDb is not null
            from point in row.Points()
            let deviations = Normal.InvCDF(0, 1, 0.1) - Normal.InvCDF(0, 1, point.Lost)
            select mode.MinSinrDb!.Value + mode.SlopeDb * deviations - point.SinrDb).ToList();
        Assert.Equal(728, cautionsDb.Count);
        Assert.InRange(cautionsDb.Min(), -0.1, 0.3);
        Assert.InRange(cautionsDb.Average(), 0, 0.6);
    }

    /// <summary>2,408 bits and their CRC in 2,496 have a code rate of 0.97.</summary>
    [Fact]
    public void A_mode_that_its_CRC_takes_past_the_highest_rate_is_listed_and_never_sent()
    {
        var last = uavam.Run("modes nr-qam256 --resource-blocks 2 --format csv").Succeeds().Out.Split('\n')[^2];
        Assert.Equal("27,8,0.92578125,7.40625,,,,2408", last);
        Assert.Equal(26, PlanOf("""{"modes": "nr-qam256", "resource_blocks": 2}""").Thresholds.Max(each => each.Mode));
    }

    [Fact]
    public void Every_allocation_has_a_table_that_a_plan_can_store() => Assert.All(
        from table in Enum.GetValues<NrTable>()
        from blocks in Enumerable.Range(1, 275).Where(each => each < 20 || each % 17 == 3)
        from symbols in Enumerable.Range(1, 14)
        select new ScenarioSettings { NrTable = table, ResourceBlocks = blocks, DataSymbols = symbols },
        link =>
        {
            var listed = Scenario.Create(link).Right().ModeTable;
            Assert.All(listed, mode => Assert.InRange(mode.MinSinrDb, mode.CapacitySinrDb, 45));
            Scenario.Create(link with { NrTable = null, Modes = listed }).Right();
        });

    [Fact]
    public void Resource_blocks_set_the_bandwidth_and_the_symbol_rate_and_pilots_come_off_them()
    {
        var link = Flights.NrDrone.Settings;
        Assert.Equal((95.04, 82.368), (link.BandwidthMhz, link.SymbolRateMhz));
        Assert.Equal(66 * 156 - 14 * 33, Allocation.Of(link).Elements);
        Assert.Equal(66, Allocation.Of(link with { ResourceBlocks = null }).ResourceBlocks);
        Assert.Equal(80, Allocation.Of(new()).ResourceBlocks);
        Assert.Equal(275, Allocation.Of(new() { BandwidthMhz = 2000 }).ResourceBlocks);
        Assert.Equal(18.36, (link with { ResourceBlocks = 51, SlotUs = 500 }).BandwidthMhz);

        // 9,834 × 7.40625 is 72,833, which TS 38.214 rounds to 73,776 in nine code blocks.
        Assert.Equal(73_776, Mcs.TableOf(Flights.NrDrone).Right()[27].Tbs);
        Assert.Equal(["resource_blocks"], Mcs.TableOf(Flights.NrDrone, resourceBlocks: 276).BadFields());
        Assert.Equal(["modes"], Mcs.TableOf(Scenario.Paper).BadFields());
    }

    [Fact]
    public void A_table_of_ones_own_has_sizes_only_with_resource_blocks()
    {
        const string Modes = "modes tests/decoder/modes-66rb-6it.csv --format csv";
        Assert.EndsWith("25.54,,0.25,\n", uavam.Run(Modes).Succeeds().Out);
        Assert.EndsWith("25.54,,0.25,75792\n", uavam.Run($"{Modes} --resource-blocks 66").Succeeds().Out);
    }

    [Fact]
    public void A_given_slope_or_gap_replaces_the_blocks_own()
    {
        var own = ScenarioOf("""{"modes": "nr-qam64"}""");
        var sloped = Mcs.TableOf(Scenario.Create(own.Settings with { BlerSlopeDb = 1 }).Right()).Right();
        var gapped = Mcs.TableOf(Scenario.Create(own.Settings with { CodingGapDb = 2 }).Right()).Right();
        Assert.Equal(Mcs.TableOf(own).Right().Select(mode => mode with { SlopeDb = 1 }), sloped);
        Assert.All(gapped, mode => Assert.Equal(0.5, mode.SlopeDb));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    public void An_older_plan_that_names_its_table_keeps_its_gap(int format)
    {
        const string Steps = """[{"start_s": 0, "end_s": 1e-4, "rate": 2, "power_dbm": 35, "mode": 0}]""";
        var json = $$"""{"format": "uavam-plan/{{format}}", "scenario": {"modes": "nr-qam64"}, "steps": {{Steps}}}""";
        Assert.Equal(2, PlanJson.Read(json).Right().Scenario.Settings.CodingGapDb);
    }

    [Fact]
    public void The_drones_plan_is_proved_under_the_measured_table_too()
    {
        var plan = uavam.Run($"plan {Drone} --format json").Succeeds().Out;
        Assert.Equal(Flights.NrDrone, PlanJson.Read(plan).Right().Scenario);
        Assert.Equal(Verdict.Proved, Checker.Check(PlanJson.Read(plan).Right()).Right().Verdict);
        uavam.Run("check - --modes tests/decoder/modes-66rb-6it.csv", plan).Succeeds();
    }

    [Fact]
    public void The_curves_are_drawn()
    {
        uavam.Run($"modes nr-qam64 --scenario {Drone} --plot @curves.svg").Succeeds();
        Assert.Matches("4-QAM(.|\n)*64-QAM", File.ReadAllText(uavam.PathOf("curves.svg")));
    }

    [Theory]
    [InlineData("--resource-blocks 276", "resource_blocks is 276", "1 to 275")]
    [InlineData("--resource-blocks 1.5", "resource_blocks is", "whole number")]
    [InlineData("--data-symbols 15", "data_symbols is 15", "1 to 14")]
    [InlineData("--decoder-iterations 8", "decoder_iterations is 8", "6, 10 or 20")]
    [InlineData("--decoder-iterations 10 --coding-gap-db 2", "--decoder-iterations", "replaces the decoder")]
    [InlineData("--resource-blocks 66 --bandwidth-mhz 50", "--bandwidth-mhz", "resource_blocks sets it")]
    [InlineData(
        "--resource-blocks 1 --data-symbols 1 --ageing pilot-tracked --pilot-symbols 5", "7 resource", "some MCS")]
    public void A_bad_key_is_named_with_what_is_allowed(string flags, string field, string allowed) =>
        uavam.Run($"plan --modes nr-qam64-low-se {flags}").Fails(2, field, allowed);
}
