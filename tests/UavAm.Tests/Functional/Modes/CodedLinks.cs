using UavAm.Certify;
using UavAm.Testing;

namespace UavAm.Tests;

/// <summary>Random links with coded modes, or for bits per joule, or both.</summary>
internal static class CodedLinks
{
    /// <summary>An uncoded common phase is costly to prove, so it has few rates.</summary>
    public static IEnumerable<ScenarioSettings> Seeded(Objective? objective = null)
    {
        var random = new Random(SeededPropertyAttribute.Seed);
        var draw = new Draw(random);
        while (true)
        {
            var ageing = random.Next(4) == 0 ? Ageing.CommonPhase : Ageing.Independent;
            var mostRate = ageing == Ageing.CommonPhase ? 5 : 8;
            var link = draw.Scenario((Modulation)random.Next(4), mostRate, ageing).Settings;
            var isCoded = random.Next(3) > 0;
            var isThrifty = !isCoded || random.Next(2) == 0;
            link = isCoded ? draw.WithModes(link) : link;
            yield return link with { Objective = objective ?? (isThrifty ? Objective.BitsPerJoule : Objective.Rate) };
        }
    }

    public static IEnumerable<Plan> Plans(int usualCount, Objective? objective = null) => Seeded(objective)
        .Select(TryPlan)
        .Where(result => result.Case is not NoPlan)
        .Select(result => result.Right())
        .Take(SeededPropertyAttribute.CasesOr(usualCount));

    /// <summary>
    /// The planner leaves the checker the last 1 % of a limit, which may cost a whole slot or level. Where that is the
    /// cause of a gap, the plan for a limit 1 % higher closes it.
    /// </summary>
    public static bool IsBestButForItsAim(Plan plan, CheckReport report)
    {
        var link = plan.Scenario.Settings;
        var looser = link with { Limit = link.Limit with { Chance = Math.Min(link.Limit.Chance / 0.988, 0.5) } };
        var best = TryPlan(looser).Right();
        return link.Objective == Objective.BitsPerJoule
            ? 0.99 * best.Energy.EnergyNjPerBit < report.EnergyFloorNjPerBit
            : best.AverageRate > 0.99 * report.RateCeiling;
    }
}
