using System.Numerics;
using FsCheck.Fluent;
using UavAm.Testing;

namespace UavAm.Tests;

public class GeneratorTests
{
    [Fact]
    public void The_map_generates_each_type()
    {
        Assert.All(Some<ScenarioSettings>(), settings => Scenario.Create(settings).Right());
        Assert.All(Some<ValueList<Complex>>(), estimate => Assert.Empty(Channel.Faults(estimate)));
        Assert.All(Some<Constellation>(), points => Close(1, points.Points.Average(Shell.Norm), 1e-12));
        Assert.All(Some<Plan>().Take(5), plan => Assert.Equal(Planner.Plan(plan.Scenario).Right(), plan));
    }

    [Fact]
    public void Scenarios_vary_every_key_and_take_every_choice()
    {
        Scenario[] scenarios = [.. Generators.Scenarios().Seeded().Take(300)];
        var keys = ScenarioKey.All.ExceptBy(["ageing", "objective"], key => key.Name);
        Assert.All(keys, key => Assert.InRange(scenarios.DistinctBy(key.JsonIn).Count(), 3, 300));

        var kinds = scenarios.DistinctBy(each => (each.Settings.Ageing, each.IsCoded, each.Settings.Objective));
        Assert.Equal(Enum.GetValues<Ageing>().Length * 2 * Enum.GetValues<Objective>().Length, kinds.Count());
        Assert.Equal(
            Enum.GetValues<AcfKind>().Except([AcfKind.Custom]),
            scenarios.Select(each => each.Settings.Acf).Distinct().Order());
        Assert.Equal(
            Enum.GetValues<NrTable>(),
            scenarios.Select(each => each.Settings.NrTable).OfType<NrTable>().Distinct().Order());
        Assert.All(Turning.Links.Seeded().Take(9), each => Assert.Equal(Ageing.CommonPhase, each.Settings.Ageing));
        Assert.Equal(
            Enum.GetValues<Modulation>(),
            scenarios.Select(each => each.Settings.Modulation).Distinct().Order());
    }

    [Fact]
    public void A_users_links_cover_the_gains_the_energies_and_the_origin()
    {
        Scenario[] scenarios = [.. RandomLinks.Custom.Seeded().Take(500)];
        Assert.InRange(scenarios.Min(each => each.ChannelGain), 1e-30, 1e-28);
        Assert.InRange(scenarios.Max(each => each.ChannelGain), 1e5, 1e6);

        var energies = scenarios
            .Select(each => each.Settings.Constellations[^1].Points.Select(Shell.Norm))
            .ToList();
        Assert.InRange(energies.Count(each => each.Min() == 0), 200, 300);
        Assert.InRange(energies.Max(each => each.Max() / each.Where(energy => energy > 0).Min()), 5e3, 1e4);
    }

    [Fact]
    public void Every_chain_of_shrinks_ends_on_a_simple_value()
    {
        Assert.All(Some<Scenario>(), scenario => Assert.Equal(Scenario.Paper, End(scenario, Enumerable.First)));
        Assert.All(Some<Scenario>().Take(3), scenario =>
            Assert.Equal(Scenario.Paper, End(scenario, Enumerable.Last)));
        Assert.All(Some<ValueList<Complex>>(), h =>
            Assert.Matches(@"^\[<[0.]*\d0?; 0>\]$", $"{End(h, Enumerable.First)}"));
        Assert.All(Some<Constellation>(), points => Assert.Equal(1, End(points, Enumerable.First).Bits));
        Assert.Equal(PlanOf("{}"), End(PlanOf("""{"snr_db": 12.5, "rates": [1, 2]}"""), Enumerable.First));
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        Assert.Throws<ArgumentOutOfRangeException>("mostRate", () => Generators.ScenariosOf(13, Modulation.Qam));
        Assert.Throws<ArgumentOutOfRangeException>("modulations", () => Generators.ScenariosOf(4));
        Assert.Throws<ArgumentNullException>("planner", () => Laws.For(null!));
    }

    private static IEnumerable<T> Some<T>() => Generators.Map.ArbFor<T>().Seeded().Take(20);

    private static T End<T>(T value, Func<IEnumerable<T>, T> choose)
    {
        for (var shrinks = 0; shrinks < 1000; shrinks++)
        {
            var simpler = Generators.Map.ArbFor<T>().Shrinker(value);
            if (!simpler.Any())
            {
                return value;
            }

            value = choose(simpler);
        }

        throw new InvalidOperationException($"{value} shrinks for ever.");
    }
}
