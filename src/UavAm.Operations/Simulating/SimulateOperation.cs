namespace UavAm.Operations;

/// <summary>Sends each step of a plan through a simulated channel, by Monte Carlo.</summary>
internal static class SimulateOperation
{
    public const long UsualFrames = 100;

    // Under this threshold, counting errors one by one would show nothing in the usual number of symbols.
    private const double LeastCountedThreshold = 1e-7;

    public static Either<PlanError, Result> Run(Request request, Context context) =>
        from plan in PlanFile.Read(context.Inputs, request.Plan)
        let trial = new Trial(request, plan, Channel: request.Model ?? plan.Scenario.Settings.Ageing)
        from valid in InvalidInput.Or(trial.Faults(), () => trial)
        from report in request.Run.Run(context, trial.Symbols, trial.Run)
        select new Result(report);

    public sealed record Request(string Plan, Ageing? Model, long? Symbols, long Frames, RunRequest Run, Format Format)
    {
        private const string ModelHelp =
            "The channel: that of the plan's ageing, antennas that fade alone, one phase on all, or both with pilots";

        private const string SymbolsHelp =
            "The most symbols or blocks for each step (default 1e7, or 1e6 for common-phase, modes and `importance`)";

        public static Request Of(Arguments given) => new(
            given.Plan(),
            given.Choice<Ageing?>(
                "model",
                ModelHelp,
                ("own", null),
                ("paper", Ageing.Independent),
                ("common-phase", Ageing.CommonPhase),
                ("pilot-tracked", Ageing.PilotTracked)),
            given.Count("symbols", SymbolsHelp, 1, RunRequest.MostSymbols),
            given.Count("frames", "Whole frames for the phase tracker (default 100)", 1, 1_000_000_000) ?? UsualFrames,
            RunRequest.Of(given),
            given.Formats());
    }

    /// <summary>A request, with what follows from its plan.</summary>
    private sealed record Trial(Request Request, PlanDocument Plan, Ageing Channel)
    {
        public long Symbols => Request.Symbols
            ?? Request.Run.SymbolsUnderOtherLimit
            ?? (Plan.Scenario.IsCoded || TracksPhase || Importance ? 1_000_000 : 10_000_000);

        private string Model => Channel == Ageing.Independent ? "paper" : Names.Key(Channel).Replace('_', '-');

        private bool TracksPhase => Channel == Ageing.CommonPhase && !Plan.Scenario.IsCoded;

        private bool Importance => Request.Run.Importance
            ?? (Channel == Ageing.Independent && Plan.Scenario is { IsCoded: false, Limit: < LeastCountedThreshold });

        public IEnumerable<FieldError> Faults() => Importance && Channel != Ageing.Independent
            ? [new("`model`", Model, "paper when `importance` is given")]
            : KeyUse.Unused(
                "frames",
                Request.Frames != UsualFrames && !TracksPhase,
                "it needs `model` common-phase and a plan without modes");

        public Either<PlanError, SimulationReport> Run(RunOptions options) =>
            MonteCarlo.Under(Plan, Channel, options, Importance)
                .Map(steps => new SimulationReport(Plan, Model, steps, Tracked: null))
                .Bind(report => TracksPhase
                    ? MonteCarlo.Tracked(Plan, Request.Frames, options).Map(steps => report with { Tracked = steps })
                    : report);
    }
}
