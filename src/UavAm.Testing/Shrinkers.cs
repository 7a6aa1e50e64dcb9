using System.Globalization;
using System.Numerics;

namespace UavAm.Testing;

/// <summary>Simpler values that are still valid, the simplest first. Every chain of them ends.</summary>
internal static class Shrinkers
{
    private static readonly int[] FewDigits = [1, 3];

    /// <summary>One key at its default; or else a shorter list, or a number with fewer digits.</summary>
    public static IEnumerable<Scenario> Of(Scenario scenario)
    {
        var draft = ScenarioDraft.Defaults.With<ScenarioSettings>(Restated(scenario.Settings), (_, given) => given);
        ScenarioKey[] changed = [.. ScenarioKey.All.Where(key => key.JsonIn(scenario) != key.JsonIn(Scenario.Paper))];
        var defaulted =
            from key in changed
            select With(draft, key, key.JsonIn(Scenario.Paper));
        var rounded =
            from key in changed
            from number in Rounded(key.JsonIn(scenario))
            select With(draft, key, Invariant($"{number}"));
        var shortened = Shorter(Restated(scenario.Settings)).Select(Scenario.Create);
        return new[] { defaulted, shortened, rounded }.SelectMany(results => results.Rights());
    }

    /// <summary>One real antenna with the same ‖h‖²; half the antennas; or fewer digits.</summary>
    public static IEnumerable<ValueList<Complex>> Of(ValueList<Complex> estimate)
    {
        var size = Math.Sqrt(Channel.Gain(estimate.Span));
        IEnumerable<ValueList<Complex>> simpler = estimate is [{ Imaginary: 0 } h]
            ? Rounded(h.Real).Select(ValueList<Complex> (real) => [real])
            : [[size], .. Halves(estimate)];
        return simpler.Where(each => !Channel.Faults(each).Any());
    }

    /// <summary>Half the points.</summary>
    public static IEnumerable<Constellation> Of(Constellation constellation) =>
        Halves(constellation.Points).Select(Constellation.Create).Rights();

    /// <summary>Fewer turns or MCSs; or one turn that is plainer.</summary>
    public static IEnumerable<AdapterRun> Of(AdapterRun run)
    {
        var shorter = Halves(run.Turns).Concat(WithoutOne(run.Turns)).Where(turns => turns.Count > 0);
        var plainer =
            from turn in run.Turns.Index()
            let plain = new AdapterRun.Turn(5, Math.Round(turn.Item.SinrDb), 15, 24, IsDecoded: true)
            where plain != turn.Item
            select run with { Turns = [.. run.Turns.Select((each, i) => i == turn.Index ? plain : each)] };
        return shorter.Select(turns => run with { Turns = turns })
            .Concat(WithoutOne(run.Modes).Where(modes => modes.Count > 0).Select(modes => run with { Modes = modes }))
            .Concat(plainer);
    }

    /// <summary>A change to one key must not let the data choose the ACF and the ageing anew.</summary>
    private static ScenarioSettings Restated(ScenarioSettings link) =>
        link with { Acf = link.Acf, Ageing = link.Ageing };

    /// <summary>A key that is at its default stays there.</summary>
    private static IEnumerable<ScenarioSettings> Shorter(ScenarioSettings link)
    {
        var paper = Scenario.Paper.Settings;
        var channels = link.Channel == paper.Channel ? [] : Of(link.Channel);
        var rates = link.Rates == paper.Rates ? [] : WithoutOne(link.Rates);
        return
        [
            .. channels.Select(estimate => link with { Channel = estimate }),
            .. rates.Select(fewer => link with { Rates = fewer }),
            .. WithoutOne(link.AcfTable).Select(rows => link with { AcfTable = rows }),
            .. WithoutOne(link.DriftTable).Select(rows => link with { DriftTable = rows }),
            .. WithoutOne(link.Modes).Select(fewer => link with { Modes = fewer }),
            .. WithoutOne(link.Constellations).Select(fewer => link with { Constellations = fewer }),
            .. from only in link.Constellations.Count == 1 ? Of(link.Constellations[0]) : []
               select link with { Constellations = [only] },
            .. link.Ageing == Ageing.PilotTracked ? [WithoutPilots(link)] : Array.Empty<ScenarioSettings>(),
        ];
    }

    /// <summary>These keys hold each other in place, so they go together.</summary>
    private static ScenarioSettings WithoutPilots(ScenarioSettings link) => link with
    {
        Ageing = Ageing.Independent,
        BurstsPerSlot = Scenario.Paper.Settings.BurstsPerSlot,
        PilotSymbols = Scenario.Paper.Settings.PilotSymbols,
        LinewidthHz = 0,
        MinRicianKDb = 0,
        SpeedMps = 0,
    };

    private static Either<PlanError, Scenario> With(ScenarioDraft draft, ScenarioKey key, string json) =>
        draft.WithJsonValue(key.Name, json).Validate();

    private static IEnumerable<double> Rounded(string json) =>
        double.TryParse(json, CultureInfo.InvariantCulture, out var number) ? Rounded(number) : [];

    private static IEnumerable<double> Rounded(double number) =>
        from digits in FewDigits
        let text = number.ToString(Invariant($"e{digits - 1}"), CultureInfo.InvariantCulture)
        let rounded = double.Parse(text, CultureInfo.InvariantCulture)
        where rounded != number
        select rounded;

    private static IEnumerable<ValueList<T>> Halves<T>(ValueList<T> items) =>
        items.Count < 2 ? [] : [[.. items.Take(items.Count / 2)], [.. items.Skip(items.Count / 2)]];

    private static IEnumerable<ValueList<T>> WithoutOne<T>(ValueList<T> items) =>
        items.Select(ValueList<T> (_, left) => [.. items.Where((_, index) => index != left)]);
}
