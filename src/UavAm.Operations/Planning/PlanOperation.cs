namespace UavAm.Operations;

/// <summary>Plans a frame.</summary>
internal static class PlanOperation
{
    public static Either<PlanError, Result> Run(Request request, Context context) =>
        from scenario in request.Link.Scenario(context)
        from policy in Planner.Policy(scenario)
        select ResultOf(policy, policy.ToPlan(), context);

    private static Result ResultOf(PowerPolicy policy, Plan plan, Context context)
    {
        var endMs = plan.Steps[^1].EndS * 1e3;
        if (plan.Scenario.Settings is { Acf: AcfKind.Table, AcfTable: [_, var second, ..] } && endMs < second.AgeMs)
        {
            var where = $"the frame ends inside the first interval of acf_table, before {second.AgeMs} ms";
            context.Tell(NoteKind.Warning, $"{where}. The table is too coarse: the plan rests on one straight line.");
        }

        return new(PlanReport.Of(plan)) { Picture = () => PlanPlot.Of(new(policy, plan)) };
    }

    public sealed record Request(LinkRequest Link)
    {
        public static Request Of(Arguments given)
        {
            given.Formats();
            given.Plot("rate, power and the bound against age");
            return new(LinkRequest.Of(given));
        }
    }
}
