using System.Diagnostics;

namespace UavAm.Operations;

/// <summary>Sends blocks through a whole flight, and says what each rule of link adaptation delivers.</summary>
internal static class FlyOperation
{
    public const string Plan = "plan";
    public const string OpenLoop = "open-loop";
    public const string Standard = "standard";

    public static Either<PlanError, Result> Run(FlyRequest request, Context context) =>
        from valid in InvalidInput.Or(request.Faults(), () => request)
        from scenario in request.Link.Scenario(context, request.PlannersKeys)
        from rules in request.Rules.Select(name => RuleOf(name, scenario, request)).Gather()
        from log in request.Log.Read(context)
        from flight in WholeFlight.Of(scenario, log.Motion, request.Options)
        from firsts in rules.Select(rule => flight.Frames(rule).First()).Gather() // errors come before any row
        from result in ResultOf(new(scenario, flight, log.Motion, rules, context), request)
        select result;

    private static Either<PlanError, Rule> RuleOf(string name, Scenario scenario, FlyRequest request) => name switch
    {
        Plan => Rule.Plan(scenario, request.Target),
        OpenLoop => Rule.OpenLoop(scenario),
        Standard => Rule.Standard(scenario, request.Target, request.StandardSlots),
        _ => throw new UnreachableException(),
    };

    /// <summary>Frames that are listed are flown as they are written. For totals, all rules fly at once.</summary>
    private static Either<PlanError, Result> ResultOf(Comparison flight, FlyRequest request)
    {
        var frames = request.ListsFrames ? flight.Frames() : null;
        var result = new Result(new FlyReport(flight, frames)) { Picture = () => FlyPlot.Of(flight) };
        return frames is null ? Finished() : result with { Afterwards = Finished };

        Either<PlanError, Result> Finished() => flight.Finish(request.Threads).Map(_ => result);
    }
}
