using System.Runtime.CompilerServices;
using FsCheck;
using FsCheck.Fluent;
using MathNet.Numerics.Distributions;
using UavAm.Testing;

namespace UavAm.Tests;

/// <summary>The adapter as a value: its laws, its calls and its refusals.</summary>
public class LinkAdapterTests
{
    private static readonly AdapterLaws Laws = new(run => run.Answers());
    private static readonly LinkAdapter Fresh = LinkAdapter.Create(ScenarioOf("""{"modes": "nr-qam256"}""")).Right();

    [SeededProperty]
    public Property Only_differences_of_dB_count() => Laws.OnlyDifferencesCount();

    [SeededProperty]
    public Property CRCs_come_in_any_order() => Laws.CrcsComeInAnyOrder();

    [SeededProperty]
    public Property Grants_are_the_tables() => Laws.GrantsAreTheTables();

    [SeededProperty]
    public Property Only_the_sturdiest_MCS_is_out_of_range() => Laws.RangeIsTheSturdiests();

    [Fact]
    public void Each_law_catches_an_adapter_that_breaks_it_and_shrinks_its_run()
    {
        var clipping = new AdapterLaws(run => (run with { Turns = [.. run.Turns.Select(Clipped)] }).Answers());
        var ordered = new AdapterLaws(run =>
            run.Answers().Select(each => each with { Tbs = run.AreCrcsReversed ? 1 : 2 }));
        var hopeful = new AdapterLaws(run => run.Answers().Select(each => each with { IsInRange = true }));
        Assert.All(
            [clipping.OnlyDifferencesCount(), ordered.CrcsComeInAnyOrder(), hopeful.RangeIsTheSturdiests()],
            law => Assert.Contains("Shrunk", Failure(law)));
        Assert.Matches(@"Shrunk:\s+.*Turns = \[Turn \{ SlotsLater = 5[^}]*\}\]", Failure(ordered.GrantsAreTheTables()));

        static AdapterRun.Turn Clipped(AdapterRun.Turn turn) => turn with { SinrDb = Math.Min(turn.SinrDb, 9) };

        static string Failure(Property law) =>
            Assert.ThrowsAny<Exception>(() => Check.One(Config.QuickThrowOnFailure.WithReplay(1, 1), law)).Message;
    }

    [Fact]
    public Task A_fade_as_the_adapter_meets_it()
    {
        var adapter = Fresh;
        List<string> lines = ["slot  report dB  MCS     TBS    BLER  in range"];
        for (var slot = 0; slot <= 6000; slot += 5)
        {
            var sinrDb = 20 - 30 * Math.Exp(-Math.Pow((slot - 4000) / 400.0, 2));
            var decision = adapter.Observe(slot, sinrDb).Decide(slot + 15, resourceBlocks: 24);
            adapter = decision.Next;
            var grant = $"{decision.Mcs,4} {decision.Tbs,7} {decision.Bler,7:0e0}  {decision.IsInRange}";
            lines.AddRange(slot % 200 == 0 || slot < 30 ? [$"{slot,4} {sinrDb,10:0.0} {grant}"] : []);
        }

        return Snapshots.Match("adapter-fade", string.Join('\n', lines));
    }

    [Theory]
    [InlineData(0, 5)]
    [InlineData(0, 25)]
    [InlineData(0.3, 5)]
    [InlineData(0.3, 10)]
    [InlineData(0.3, 25)]
    public void A_sudden_fall_of_a_still_channel_is_followed_at_once_and_so_is_its_end(double noiseDb, double fallDb)
    {
        var table = Mcs.TableOf(ScenarioOf("""{"modes": "nr-qam256"}""")).Right().ToArray();
        var random = new Random(1);
        var adapter = Fresh;
        for (var report = 0; report < 1500; report++)
        {
            var sinrDb = report is >= 500 and < 900 ? 25 - fallDb : 25;
            var reportDb = Normal.Sample(random, sinrDb, noiseDb);
            var decision = adapter.Observe(5 * report, reportDb).Decide(5 * report + 15);
            adapter = decision.Next;
            if (report is (>= 500 and < 520) or 1499)
            {
                Assert.InRange(table[decision.Mcs].MinSinrDb!.Value, report == 1499 ? sinrDb - 3 : -99, sinrDb);
            }
        }
    }

    [Theory]
    [InlineData(1e-2, 0)]
    [InlineData(1e-3, 0)]
    [InlineData(1e-4, 0)]
    [InlineData(1e-3, 0.3)]
    public void A_constant_SINR_keeps_the_limit_wherever_it_lies_between_two_MCSs(double limit, double noiseDb)
    {
        var scenario = Scenario.Create(new() { NrTable = NrTable.NrQam256, Bler = limit }).Right();
        var table = Mcs.TableOf(scenario).Right();
        var fresh = LinkAdapter.Create(scenario).Right();
        var random = new Random(1);
        Assert.All(Enumerable.Range(0, 40).Select(i => 14 + i / 32.0), sinrDb =>
        {
            var adapter = fresh;
            var lost = 0.0;
            for (var slot = 0; slot < 4000; slot++)
            {
                var reportDb = Normal.Sample(random, sinrDb, noiseDb);
                var decision = adapter.Observe(slot, reportDb).Decide(slot + 4);
                var mcs = table[decision.Mcs];
                lost += Normal.CDF(0, 1, (mcs.MinSinrDb!.Value - sinrDb) / mcs.SlopeDb - 1.28155);
                adapter = decision.Next;
            }

            Assert.InRange(lost / 4000, 0, limit);
        });
    }

    [Fact]
    public void Before_any_report_it_is_out_of_range_with_the_sturdiest_MCS()
    {
        var decision = Fresh.Decide(0, resourceBlocks: 66);
        Assert.Equal((0, 2408, 1, false), (decision.Mcs, decision.Tbs, decision.Bler, decision.IsInRange));
        Assert.True(decision.Next.Acknowledge(decision, decoded: false).Observe(1, 30).Decide(2).IsInRange);
    }

    [Fact]
    public void An_adapter_never_changes_and_allocates_nothing()
    {
        var adapter = Fresh.Observe(0, 20);
        var first = adapter.Decide(4);
        var later = first.Next;
        var slot = 0;
        AllocatesNothing(() =>
        {
            var decision = later.Observe(++slot, 20 + slot % 3, powerDbm: 30, isEstimate: slot == 1).Decide(slot + 4);
            later = decision.Next.Acknowledge(decision, decoded: slot % 2 == 0);
        });
        Assert.Equal(first, adapter.Decide(4));
        Assert.True(adapter == Fresh.Observe(0, 20) && adapter != later);
        Assert.Equal(adapter.GetHashCode(), Fresh.Observe(0, 20).GetHashCode());
    }

    /// <summary>The sizes are those of the private fields in uavam.h.</summary>
    [Fact]
    public void Its_state_fits_the_room_that_C_gives_it()
    {
        Assert.InRange(Unsafe.SizeOf<AdapterState>(), 1, 512 * sizeof(double));
        Assert.InRange(Unsafe.SizeOf<Forecast>(), 6 * sizeof(double) + 1, 7 * sizeof(double));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1e-6)]
    public void No_reports_or_CRCs_in_range_make_a_NaN(double limit)
    {
        var random = new Random(5);
        Func<double>[] kinds =
        [
            () => 100, () => -100, () => 200 * random.Next(2) - 100, () => 200 * random.NextDouble() - 100,
        ];
        var scenario = Scenario.Create(new() { NrTable = NrTable.NrQam64, Bler = limit });
        var adapter = scenario.Bind(LinkAdapter.Create).Right();
        var slot = 0L;
        foreach (var stretch in Enumerable.Range(0, 60))
        {
            var kind = kinds[random.Next(kinds.Length)];
            var gap = random.GetItems([0, 1, 5, 1L << 34], length: 1)[0];
            var lostShare = random.Next(3) / 2.0;
            for (var left = stretch < 2 ? 40_000 : random.Next(2000); left > 0; left--)
            {
                double? powerDbm = stretch % 3 == 2 ? 35 - 435 * random.NextDouble() : null;
                var decision = adapter.Observe(slot += gap, kind(), powerDbm, left % 99 == 0).Decide(slot + gap);
                Assert.InRange(decision.Bler, 0, 1);
                Assert.InRange(decision.PowerDbm ?? 0, -400, 35);
                adapter = decision.Next.Acknowledge(decision, random.NextDouble() >= lostShare);
            }
        }
    }

    [Fact]
    public void Impossible_values_are_named()
    {
        var adapter = Fresh.Observe(10, 20);
        Refused("sinr_db is NaN; it must be a number from -100 to 100.", () => adapter.Observe(11, double.NaN));
        Refused("sinr_db is 101", () => adapter.Observe(11, 101));
        Refused("power_dbm is 1E+300; it must be a number from -400 to 35", () => adapter.Observe(11, 20, 1e300));
        Refused("power_dbm is NaN", () => adapter.Observe(11, 20, double.NaN));
        Refused("slot is 9; it must be from 10 to", () => adapter.Observe(9, 20));
        Refused("slot is -1; it must be from 0 to", () => Fresh.Observe(-1, 20));
        Refused("slot is 9; it must be from 10 to", () => adapter.Decide(9));
        Refused("resource_blocks is 276", () => adapter.Decide(11, 276));
        Refused("decision is empty", () => adapter.Acknowledge(default, decoded: true));
        var thin = LinkAdapter.Create(ScenarioOf("""{"modes": "nr-qam64", "data_symbols": 1, "rates": [2]}""")).Right();
        Refused("resource_blocks is 1; it must be enough", () => thin.Decide(0, resourceBlocks: 1));

        Assert.Throws<InvalidOperationException>(() => default(LinkAdapter).Decide(0));
        Assert.Equal(["modes"], LinkAdapter.Create(Scenario.Paper).BadFields());
        Assert.Equal(["scenario"], LinkAdapter.Create(null!).BadFields());
        Assert.Equal(
            ["outage"], LinkAdapter.Create(ScenarioOf("""{"modes": "nr-qam64", "outage": 0.1}""")).BadFields());

        static void Refused<T>(string message, Func<T> call) =>
            Assert.StartsWith(message, Assert.Throws<ArgumentException>(() => call()).Message);
    }
}
