namespace UavAm.Operations;

/// <summary>Sends blocks through a whole flight, and says what each rule of link adaptation delivers.</summary>
internal static class FlyOperation
{
    public const string Plan = "plan";
    public const string OpenLoop = "open-loop";
    public const string Standard = "standard";
    public const string Ideal = "ideal";

    public static Either<PlanError, Result> Run(FlyRequest request, Context context) =>
        from scenario in request.Link.Scenario(context, request.UnusedKeys)
        from rules in RulesOf(request, scenario, context)
        from log in request.Log.Read(context)
        from flight in WholeFlight.Of(scenario, log.Motion, request.Options)
        from firsts in rules.OfType<Rule>().Select(rule => flight.Frames(rule).First()).Gather() // before any row
        from result in ResultOf(new(scenario, flight, log.Motion, rules, context), request)
        select result;

    private static Either<PlanError, List<LinkRule>> RulesOf(FlyRequest request, Scenario scenario, Context context)
    {
        var slots = request.FeedbackSlotsOn(scenario.Settings);
        return InvalidInput.Or(request.Faults(scenario.Settings), () => request.Rules)
            .Bind(names => names.Select(name => slots > 0 ? Running(name) : InFrames(name)).Gather());

        Either<PlanError, LinkRule> Running(string name) => name switch
        {
            Plan => Any(RunningRule.Plan(scenario, slots, request.Target)),
            OpenLoop => Any(RunningRule.OpenLoop(scenario, slots)),
            Standard => Any(RunningRule.Standard(scenario, slots, request.Target, request.StandardSlots)),
            Ideal => LinkRule.Ideal,
            _ => context.Rules.TryGetValue(name, out var own) ? RunningRule.Of(name, own, slots) : Unknown(name),
        };

        Either<PlanError, LinkRule> InFrames(string name) => name switch
        {
            Plan => Any(Rule.Plan(scenario, request.Target)),
            OpenLoop => Any(Rule.OpenLoop(scenario)),
            Standard => Any(Rule.Standard(scenario, request.Target, request.StandardSlots)),
            Ideal => LinkRule.Ideal,
            _ => context.Rules.ContainsKey(name)
                ? InvalidInput.Of(new("`feedback_slots`", "0", $"above 0, on a link with pilots, for the rule {name}"))
                : Unknown(name),
        };
    }

    private static Either<PlanError, LinkRule> Any<T>(Either<PlanError, T> rule)
        where T : LinkRule => rule.Map(LinkRule (each) => each);

    private static PlanError Unknown(string name) =>
        InvalidInput.Of(FieldError.OfText("`rule`", name, "plan, open-loop, standard or ideal, or a list of them"));

    /// <summary>Frames that are listed are flown as they are written. For totals, all rules fly at once.</summary>
    private static Either<PlanError, Result> ResultOf(Comparison flight, FlyRequest request)
    {
        var frames = request.ListsFrames ? flight.Frames() : null;
        var result = new Result(new FlyReport(flight, frames)) { Picture = () => FlyPlot.Of(flight) };
        return frames is null ? Finished() : result with { Afterwards = Finished };

        Either<PlanError, Result> Finished() => flight.Finish(request.Threads).Map(_ => result);
    }
}
