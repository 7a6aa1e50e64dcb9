using System.Diagnostics;

namespace UavAm.Cli;

/// <summary>Which rules a flight compares, and their settings.</summary>
internal sealed class RuleFlags
{
    public const string Plan = "plan";
    public const string OpenLoop = "open-loop";
    public const string Standard = "standard";

    private static readonly string[] Known = [Plan, OpenLoop, Standard];

    private readonly Flag<string[]> rules = new(
        "--rule",
        "A,B",
        "Any of plan (with an outer loop), open-loop (without) and standard (as today's modems) (default plan)");

    private readonly Flag<double?> target =
        Flags.Number("--target", "The share of lost blocks that an outer loop aims at (default 0.01)", 1e-6, 0.5);

    private readonly Flag<long?> slots =
        Flags.Count("--standard-slots", "The slots in a frame of the standard rule (default 100)", 1, 1_000_000);

    public IEnumerable<Symbol> Symbols => [rules, target, slots];

    /// <summary>In the order given, each once.</summary>
    public Either<PlanError, List<string>> Names(ParseResult parsed)
    {
        var lists = parsed.GetValue(rules) is [_, ..] given ? given : [Plan];
        var words = lists.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries));
        return words.Select(NameOf).Gather().Map(names => names.Distinct().ToList());

        static Either<PlanError, string> NameOf(string word) =>
            Array.Find(Known, name => Spelling.Same(name, word)) is { } known
                ? known
                : InvalidInput.Of(FieldError.OfText("--rule", word, "plan, open-loop or standard, or a list of them"));
    }

    public Either<PlanError, List<Rule>> Rules(ParseResult parsed, List<string> names, Scenario scenario)
    {
        var share = parsed.GetValue(target) ?? OuterLoop.UsualTarget;
        return names.Select(RuleOf).Gather();

        Either<PlanError, Rule> RuleOf(string name) => name switch
        {
            Plan => Rule.Plan(scenario, share),
            OpenLoop => Rule.OpenLoop(scenario),
            Standard => Rule.Standard(scenario, share, (int?)parsed.GetValue(slots) ?? Rule.UsualSlots),
            _ => throw new UnreachableException(),
        };
    }
}
