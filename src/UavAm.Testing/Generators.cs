using System.Numerics;
using FsCheck;
using FsCheck.Fluent;

namespace UavAm.Testing;

/// <summary>
/// Valid inputs and real plans, with shrinkers. Name this class in a property's <c>Arbitrary</c>, or use
/// <see cref="Map"/>. A failing scenario shrinks towards the paper's link, and prints only what differs from it.
/// </summary>
public static class Generators
{
    /// <summary>FsCheck's defaults, and the types of this class.</summary>
    public static IArbMap Map { get; } = ArbMap.Default.Merge(typeof(Generators));

    /// <summary>
    /// Scenarios over every key that JSON can hold: each ageing, ACF, MCS table and objective. One in five has a
    /// user's own constellations.
    /// </summary>
    public static Arbitrary<Scenario> Scenarios() => ScenariosOf(
        Limits.Rate, Modulation.Qam, Modulation.Qam, Modulation.Psk, Modulation.CrossQam, Modulation.Custom);

    /// <summary>
    /// Scenarios with some modulations only, and no rate above a limit, which makes them cheaper to plan.
    /// Those of <see cref="Modulation.Custom"/> have at most 32 points, and any valid ‖h‖².
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The limit is not from 1 to 12, or there is no
    /// modulation.</exception>
    public static Arbitrary<Scenario> ScenariosOf(int mostRate, params Modulation[] modulations) =>
        Within(mostRate, modulations, (draw, modulation) => draw.AnyScenario(modulation, mostRate));

    /// <summary>As <see cref="ScenariosOf"/>, but under one ageing, uncoded, and for the highest rate.</summary>
    public static Arbitrary<Scenario> ScenariosUnder(Ageing ageing, int mostRate, params Modulation[] modulations) =>
        Within(mostRate, modulations, (draw, modulation) => draw.Scenario(modulation, mostRate, ageing));

    /// <summary>The settings of <see cref="Scenarios"/>, so all are valid.</summary>
    public static Arbitrary<ScenarioSettings> Settings() =>
        Scenarios().Convert(scenario => scenario.Settings, settings => (Scenario)Scenario.Create(settings));

    /// <summary>Rayleigh estimates of 1 to 256 antennas. They shrink to fewer antennas and fewer digits.</summary>
    public static Arbitrary<ValueList<Complex>> Channels() => Arb.From(Drawn(draw => draw.Channel()), Shrinkers.Of);

    /// <summary>
    /// 2 to 32 points, scattered or on rings, with energies spread over up to 40 dB and often a point at 0.
    /// They shrink to fewer points.
    /// </summary>
    public static Arbitrary<Constellation> Constellations() =>
        Arb.From(Drawn(draw => draw.Constellation(Draw.MostOwnBits)), Shrinkers.Of);

    /// <summary>The reference planner's plans for <see cref="Scenarios"/>. They shrink with their scenarios.</summary>
    public static Arbitrary<Plan> Plans()
    {
        var plans =
            from scenario in Scenarios().Generator
            let result = Planner.Plan(scenario)
            where result.IsRight
            select (Plan)result;
        return Arb.From(plans, plan => Shrinkers.Of(plan.Scenario).Select(Planner.Plan).Rights());
    }

    /// <summary>
    /// Up to 400 reports that wander, leap and stand still, at any spacing, with grants of any width. They shrink to
    /// fewer turns and MCSs, and to plainer turns.
    /// </summary>
    public static Arbitrary<AdapterRun> AdapterRuns()
    {
        var turn =
            from later in Gen.Elements(0, 1, 5, 5, 5, 5, 40, 100_000)
            from stepDb in Gen.Frequency((20, Hundredths(-50, 50)), (1, Hundredths(-3000, 3000)), (4, Hundredths(0, 0)))
            from ahead in Gen.Elements(0, 5, 15, 15, 15, 1000)
            from blocks in Gen.Choose(1, Limits.ResourceBlocks)
            from isDecoded in Gen.Choose(0, 9).Select(digit => digit > 0)
            select new AdapterRun.Turn(later, stepDb, ahead, blocks, isDecoded);
        var mode =
            from bits in Gen.Elements(2, 4, 6, 8)
            from codeRate in Hundredths(10, 90)
            from minSinrDb in Hundredths(-500, 2500)
            select new CodedMode(bits, codeRate, minSinrDb);
        var runs =
            from bler in Gen.Elements(0.1, 1e-2, 1e-3, 1e-4, 1e-6)
            from modes in Gen.Choose(1, 12).SelectMany(mode.ArrayOf)
            from steps in Gen.Choose(1, 400).SelectMany(turn.ArrayOf)
            from crcsAtOnce in Gen.Choose(1, 40)
            let distinct = modes.DistinctBy(each => each.MinSinrDb)
            select new AdapterRun(bler, [.. distinct], [.. Walk(steps)], crcsAtOnce);
        return Arb.From(runs, Shrinkers.Of);

        static Gen<double> Hundredths(int least, int most) => Gen.Choose(least, most).Select(each => each / 100.0);

        static IEnumerable<AdapterRun.Turn> Walk(AdapterRun.Turn[] steps)
        {
            var sinrDb = 15.0;
            return steps.Select(step => step with { SinrDb = sinrDb = Math.Clamp(sinrDb + step.SinrDb, -60, 60) });
        }
    }

    private static Arbitrary<Scenario> Within(
        int mostRate, Modulation[] modulations, Func<Draw, Modulation, Scenario> make)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(mostRate, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(mostRate, Limits.Rate);
        ArgumentOutOfRangeException.ThrowIfZero(modulations?.Length ?? 0, nameof(modulations));
        var scenarios =
            from modulation in Gen.Elements(modulations!)
            from scenario in Drawn(draw => make(draw, modulation))
            select scenario;
        return Arb.From(scenarios, Shrinkers.Of);
    }

    private static Gen<T> Drawn<T>(Func<Draw, T> make) =>
        from seed in Gen.Choose(0, int.MaxValue - 1)
        select make(new Draw(new Random(seed)));
}
