namespace UavAm.Operations;

/// <summary>Holds a plan against a flight log.</summary>
internal static class ReplayOperation
{
    public static Either<PlanError, Result> Run(Request request, Context context) =>
        from plan in PlanFile.Read(context.Inputs, request.Plan)
        from log in InvalidInput.Or(request.Faults(plan), () => request.Log).Bind(asked => asked.Read(context))
        from steps in LogReplay.Of(plan, log.Motion, request.Log.Direction, request.RicianKDb, context.Abandoned)
        from report in Tracked(new(plan, steps, Tracked: null), log.Motion, request, context)
        select new Result(report) { Outcome = () => report.Holds ? Outcome.Done : Outcome.Refuted };

    private static Either<PlanError, ReplayReport> Tracked(
        ReplayReport report, Motion motion, Request request, Context context)
    {
        if (request.TrackedFrames is not { } frames)
        {
            return report;
        }

        var flown = context.Interruptibly(interrupt => MonteCarlo.TrackedAlongLog(
            report.Plan, motion, report.Worst.Direction, frames, request.Run with { Cancellation = interrupt }));
        return flown.Map(all => report with { Tracked = all });
    }

    public sealed record Request(
        string Plan, LogRequest Log, double RicianKDb, long? TrackedFrames, RunOptions Run, Format Format)
    {
        public static Request Of(Arguments given)
        {
            var plan = given.Plan();
            var log = LogRequest.Of(given);
            var tracks = given.Switch("tracked", "Also send symbols through a phase tracker, with the log's phase");
            var frames = given.Count("frames", "Whole frames to fly with `tracked` (default 100)", 1, 1_000_000_000);
            var run = new RunOptions { Seed = given.Seed(), Threads = given.Threads() };
            frames ??= tracks is true ? SimulateOperation.UsualFrames : null;
            return new(plan, log, LogRequest.RicianKDbIn(given), frames, run, given.Formats());
        }

        public IEnumerable<FieldError> Faults(PlanDocument plan) =>
        [
            .. KeyUse.Unused("seed", Run.Seed != 1 && TrackedFrames is null, "it needs `tracked`"),
            .. KeyUse.Unused(
                "rician_k_db",
                RicianKDb != LogReplay.UsualRicianKDb && plan.Scenario.Settings.Ageing == Ageing.Independent,
                "it needs a plan for common-phase or pilot-tracked"),
        ];
    }
}
