using FsCheck;
using FsCheck.Fluent;

namespace UavAm.Testing;

/// <summary>What a link adapter must obey, as FsCheck properties.</summary>
/// <param name="Adapter">Makes a run's calls and gives each decision, as <see cref="AdapterRun.Answers"/> does.</param>
public sealed record AdapterLaws(Func<AdapterRun, IEnumerable<AdapterRun.Answer>> Adapter)
{
    /// <summary>The runs to try. By default they are <see cref="Generators.AdapterRuns"/>.</summary>
    public Arbitrary<AdapterRun> Runs { get; init; } = Generators.AdapterRuns();

    /// <summary>Adding the same dB to every report and every MCS changes no decision.</summary>
    public Property OnlyDifferencesCount() => Prop.ForAll(
        Runs,
        Arb.From(Gen.Choose(-20, 20), db => db == 0 ? [] : [db / 2]),
        (run, db) => AgreesOn(run, run with
        {
            Modes = [.. run.Modes.Select(mode => mode with { MinSinrDb = mode.MinSinrDb + db })],
            Turns = [.. run.Turns.Select(turn => turn with { SinrDb = turn.SinrDb + db })],
        }));

    /// <summary>The order of the CRCs between two decisions changes no decision.</summary>
    public Property CrcsComeInAnyOrder() =>
        Prop.ForAll(Runs, run => AgreesOn(run, run with { AreCrcsReversed = true }));

    /// <summary>Each decision has an MCS of the table, the size that TS 38.214 gives it, and a chance.</summary>
    public Property GrantsAreTheTables() => ForEach((table, _, answer) =>
        table.Any(mcs => (mcs.Mode, mcs.Tbs) == (answer.Mcs, answer.Tbs)) && answer.Bler is >= 0 and <= 1);

    /// <summary>A decision is out of range only with the sturdiest MCS, and just where that breaks the limit.</summary>
    public Property RangeIsTheSturdiests() => ForEach((table, limit, answer) =>
    {
        var isSturdiest = answer.Mcs == table.OrderByDescending(mcs => mcs.Tbs).MinBy(mcs => mcs.MinSinrDb).Mode;
        return answer.IsInRange == (!isSturdiest || answer.Bler <= limit);
    });

    private static bool AllPairs<TOne, TOther>(
        IEnumerable<TOne> ones, IEnumerable<TOther> others, Func<TOne, TOther, bool> holds) =>
        ones.ToList() is var left && others.ToList() is var right
        && left.Count == right.Count
        && left.Zip(right, holds).All(each => each);

    private Property ForEach(Func<ValueList<Mcs>, double, AdapterRun.Answer, bool> holds) => Prop.ForAll(Runs, run =>
    {
        var scenario = run.Scenario;
        return AllPairs(run.Turns, Adapter(run), (turn, answer) =>
            holds(Mcs.TableOf(scenario, turn.ResourceBlocks).Sure(), run.Bler, answer));
    });

    /// <summary>Rounding may move a chance in its last digits.</summary>
    private bool AgreesOn(AdapterRun run, AdapterRun changed) =>
        AllPairs(Adapter(run), Adapter(changed), (one, other) =>
            one == other with { Bler = one.Bler } && Math.Abs(one.Bler - other.Bler) <= 1e-6 * one.Bler);
}
