namespace UavAm.Operations;

/// <summary>Sends blocks through a flight, and says what each rule of link adaptation delivers.</summary>
internal static class FlyOperation
{
    private const int MostFlights = 1000;

    public static Either<PlanError, Result> Run(FlyRequest request, Context context)
    {
        var files = new DataFiles(context, request.Link.Reading);
        return
            from basis in request.Link.Draft(files)
            from axes in request.Vary.Select(text => SweepAxis.Parse(text, files)).Gather()
            from grid in SweepGrid.Of(basis, axes, MostFlights)
            from points in Enumerable.Range(0, grid.Count).Select(grid.ScenarioAt).Gather()
            let link = points[0].Settings
            let rules = request.Rules is [] ? [RuleNames.UsualFor(link, request.IsTrace)] : request.Rules
            from used in UseOf(request, grid, link, rules).Checked(
                context, [.. files.UnusedOptions(), .. request.Faults(rules, link), .. FlyPlot.Faults(request, grid)])
            from flight in Flight.Read(request, link, context)
            from runs in RunsOf(request, points, rules, flight, context)
            from flown in Fly(runs, request, context)
            select ResultOf(new(grid, flight, flown, request.Listing), context);
    }

    private static KeyUse UseOf(FlyRequest request, SweepGrid grid, ScenarioSettings first, string[] rules) =>
        grid.Axes.Count == 0
            ? new(request.Link, first, request.Unused(rules))
            : new(request.Link, grid.Basis, request.Unused(rules))
            {
                Varied = [.. grid.Axes.Select(axis => axis.ScenarioKeyName)],
                Points = grid.Corners,
            };

    /// <summary>Every rule at every point, ready to fly, so that bad input is found before any work.</summary>
    private static Either<PlanError, List<RuleRun>> RunsOf(
        FlyRequest request, List<Scenario> points, string[] rules, Flight flight, Context context)
    {
        var byPoint = InOrder.Map(points.Index(), pieceSize: 1, request.Threads, each =>
            from simulation in flight.Simulation(each.Item)
            from own in rules.Select(name => RuleNames.RuleOf(name, each.Item, request, context)).Gather()
            from runs in InvalidInput.Or(own.SelectMany(simulation.Faults).Take(1), () => own)
            select runs.ConvertAll(rule => new RuleRun(each.Index, each.Item, simulation, rule, flight)));
        return byPoint.Until(context.Abandoned).Gather().Map(lists => lists.SelectMany(runs => runs).ToList());
    }

    /// <summary>A caller's own rule may remember, so it flies one point after another.</summary>
    private static Either<PlanError, List<RuleRun>> Fly(List<RuleRun> runs, FlyRequest request, Context context)
    {
        var isSerial = request.Vary.Length > 0 && request.Rules.Any(RuleNames.IsOwn);
        var telling = new Lock();
        var rows = request.Listing == Listing.None ? null : new RowSpool();
        var flown = InOrder.Map(runs, pieceSize: 1, isSerial ? 1 : request.Threads, run =>
            run.Fly(request.Listing, rows, request.Output.IsPlotted, Tell));
        return flown.ToList().Gather(); // no flight goes on after an error has been returned

        void Tell()
        {
            lock (telling)
            {
                context.Progress(() => $"{runs.Average(run => run.ShareFlown):P0} flown");
            }
        }
    }

    /// <summary>A rule of ours fails if it breaks its limit at any point, or sends nothing at all of them.</summary>
    private static Result ResultOf(FlyReport report, Context context)
    {
        var ours = report.Runs.FindAll(run => RuleNames.HasLimit(run.Rule.Name));
        var silent = ours.GroupBy(run => run.Rule.Name).Where(runs => runs.All(run => run.Total.Blocks == 0));
        var isBroken = ours.Exists(run => run.Total.Blocks > 0 && !run.Holds);
        context.Abandoned.ThrowIfCancellationRequested();
        return new(report)
        {
            Picture = () => FlyPlot.Of(report),
            Outcome = () => isBroken ? Outcome.Refuted : Outcome.Done,
            Failure = silent.Select(runs => WhyNothingWasSent(runs.First())).FirstOrDefault(),
        };
    }

    private static NothingSent WhyNothingWasSent(RuleRun run)
    {
        if (!RuleNames.IsPlanner(run.Rule.Name))
        {
            return new($"{run.Rule.Name} sent nothing: in no slot would even the sturdiest MCS have kept the limit.");
        }

        var best = run.Scenario.Settings with { Channel = [Math.Sqrt(run.BestGain)] };
        var cause = Scenario.Create(best).Bind(Planner.Plan).LeftAsEnumerable()
            .FirstOrDefault(new NothingToSend("the flight", "at no time in it did the rule find an MCS to send"));
        return new($"{run.Rule.Name} sent nothing, not even from the flight's best estimate. {cause}");
    }

    private sealed record NothingSent(string Cause) : NoPlan
    {
        public override string Message => Cause;
    }
}
