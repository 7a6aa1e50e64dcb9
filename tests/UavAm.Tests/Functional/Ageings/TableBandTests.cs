using UavAm.Certify;

namespace UavAm.Tests;

/// <summary>The prepared planner's tables against its direct sums, over all slopes, limits and links.</summary>
public class TableBandTests
{
    /// <summary>The links have from 1e-4 to 1e4 times more power to spare than a fresh estimate needs.</summary>
    [Theory]
    [InlineData(Ageing.Independent)]
    [InlineData(Ageing.CommonPhase)]
    public void A_step_ends_within_the_band_under_its_limit(Ageing ageing)
    {
        var random = new Random(SeededPropertyAttribute.Seed);
        var shares = Enumerable.Range(0, SeededPropertyAttribute.CasesOr(30))
            .SelectMany(_ => SharesOfLimit(Link(ageing, random), random))
            .ToList();
        Assert.InRange(shares.Min(), 0.96, 0.992);
        Assert.InRange(shares.Max(), 0.96, 0.992);
    }

    [Fact]
    [Slow]
    public void So_does_an_uncoded_step_that_turns_and_fades()
    {
        var random = new Random(SeededPropertyAttribute.Seed);
        var shares = Enumerable.Range(0, SeededPropertyAttribute.CasesOr(20))
            .Select(_ => new ScenarioSettings
            {
                Ageing = Ageing.CommonPhase,
                Modulation = (Modulation)random.Next(3),
                Rates = [random.Next(1, 7)],
                BepThreshold = Math.Pow(10, -1 - 14 * Math.Pow(random.NextDouble(), 2)),
                EstimationError = random.Next(2) * 0.02 * random.NextDouble(),
                MinRicianKDb = random.Next(2) * 20 * random.NextDouble(),
            })
            .SelectMany(link => SharesOfLimit(link, random))
            .ToList();
        Assert.InRange(shares.Min(), 0.955, 0.992);
        Assert.InRange(shares.Max(), 0.955, 0.992);
    }

    /// <summary>An EVM of 23 % leaves an SINR of 12.8 dB at the most.</summary>
    [Theory]
    [InlineData(Ageing.Independent)]
    [InlineData(Ageing.CommonPhase)]
    public void A_mode_that_distortion_alone_rules_out_is_prepared_and_not_sent(Ageing ageing)
    {
        var link = new ScenarioSettings { Ageing = ageing, Modes = [new(2, 0.5, 3), new(6, 0.8, 17)], EvmPercent = 23 };
        var planner = PreparedPlanner.Prepare(Scenario.Create(link).Right()).Right();
        var plan = planner.Plan(link.Channel.Span).Right();
        Assert.Equal([2], plan.Steps.Select(step => step.Rate).Distinct());
        Assert.Equal(Verdict.Proved, Checker.Check(plan.Document).Right().Verdict);
    }

    private static ScenarioSettings Link(Ageing ageing, Random random)
    {
        var sinrDb = -10 + 40 * random.NextDouble();
        return new()
        {
            Ageing = ageing,
            Modes = [new(4, 0.5, sinrDb)],
            Bler = 0.5 * Math.Pow(2e-6, random.NextDouble()),
            BlerSlopeDb = 0.05 * Math.Pow(40, random.NextDouble()),
            EstimationError = random.Next(2) * 0.02 * random.NextDouble(),
            EvmPercent = random.Next(2) * Math.Min(30, 100 * Math.Pow(10, -sinrDb / 20)) * random.NextDouble(),
            MinRicianKDb = ageing == Ageing.Independent ? 0 : random.Next(3) switch { 0 => null, var k => 5 * k - 5 },
        };
    }

    /// <summary>The bound, computed without the table, at the staleness that the table tolerates.</summary>
    private static IEnumerable<double> SharesOfLimit(ScenarioSettings link, Random random)
    {
        var scenario = Scenario.Create(link).Right();
        var exact = LinkBudget.Of(scenario).Right().Problem.Solvers.Single();
        var table = exact.Tabulated(link.EstimationError, ages: null!);
        for (var i = 0; i < 200; i++)
        {
            var strong = new Radio(Snr: 1e9, Gain: Math.Pow(10, 5 * random.NextDouble() - 2), link.EstimationError);
            if (exact.LeastFreshSnr(strong) is not { } leastSnr)
            {
                continue;
            }

            var radio = strong with { Snr = leastSnr * (1 + Math.Pow(10, 8 * random.NextDouble() - 4)) };
            if (table.TolerableStaleness(radio, mostStaleness: 1) is { } staleness)
            {
                yield return exact.Bound(radio, staleness) / scenario.Limit;
            }
        }
    }
}
