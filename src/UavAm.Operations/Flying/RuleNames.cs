namespace UavAm.Operations;

/// <summary>The rules, as a request names them. Any other name may be that of a caller's own rule.</summary>
internal static class RuleNames
{
    public const string Adapter = "adapter";
    public const string Standard = "standard";
    public const string Plan = "plan";
    public const string OpenLoop = "open-loop";
    public const string Ideal = "ideal";

    private static readonly string[] Known = [Adapter, Standard, Plan, OpenLoop, Ideal];

    public static bool IsPlanner(string name) => name is Plan or OpenLoop;

    /// <summary>Whether it is one that promises to keep the scenario's limit.</summary>
    public static bool HasLimit(string name) => name is Adapter or Plan or OpenLoop;

    public static bool IsOwn(string name) => !Known.Contains(name);

    public static string[] In(Arguments given)
    {
        const string Meaning = "Any of adapter, standard (as today's modems), plan (the planner's frames, with OLLA), "
            + "open-loop (without) and ideal (a ceiling) (default adapter, or plan if there are no pilots)";
        var words = given.Texts(new("rule", "A,B", Meaning))
            .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries));
        return [.. words.Select(word => Array.Find(Known, known => Spelling.Same(known, word)) ?? word).Distinct()];
    }

    /// <summary>The adapter, unless the link has no pilots, or asks for what only the planner does.</summary>
    public static string UsualFor(ScenarioSettings link, bool isTrace) =>
        isTrace || link is { Ageing: Ageing.PilotTracked, Objective: Objective.Rate, Outage: null } ? Adapter : Plan;

    public static Either<PlanError, Rule> RuleOf(string name, Scenario scenario, FlyRequest request, Context context) =>
        name switch
        {
            Adapter => Rule.Adapter(scenario),
            Standard => Rule.Standard(scenario, request.Target, request.StandardSlots),
            Plan or OpenLoop when request.IsTrace => InvalidInput.Of(
                new("`rule`", name, "adapter, standard or ideal on a trace, as a plan needs the estimates of `log`")),
            Plan => Rule.Plan(scenario, request.Target),
            OpenLoop => Rule.OpenLoop(scenario),
            Ideal => Rule.Ideal,
            _ when context.Rules.TryGetValue(name, out var own) => Rule.Of(name, own),
            _ => InvalidInput.Of(FieldError.OfText("`rule`", name, $"{string.Join(", ", Known)}, or a list of them")),
        };
}
