namespace UavAm.Operations;

/// <summary>Some rules on one flight. Their frames are added up as they are flown, and none is kept.</summary>
internal sealed class Comparison(
    Scenario scenario, WholeFlight flight, Motion motion, List<Rule> rules, Context context)
{
    private readonly Lock counting = new();
    private bool isFlown;

    public Motion Motion => motion;

    public Vector3D LineOfSight => flight.LineOfSight;

    /// <summary>One for each rule, as far as it has been flown.</summary>
    public List<RuleTrace> Traces { get; private set; } = rules.ConvertAll(rule => new RuleTrace(rule, motion));

    /// <summary>Flies rule after rule, a frame each time that one is asked for.</summary>
    public IEnumerable<(Rule Rule, FlownFrame Frame)> Frames()
    {
        foreach (var trace in Traces)
        {
            foreach (var frame in flight.Frames(trace.Rule))
            {
                yield return (trace.Rule, Counted(trace, frame.Sure()));
            }
        }

        isFlown = true;
    }

    /// <summary>
    /// Flies each rule on a thread of its own, unless all frames have been asked for. It is an error if no rule sends
    /// anything, and a warning if some do not.
    /// </summary>
    public Either<PlanError, Comparison> Finish(int? threads)
    {
        if (!isFlown)
        {
            Traces = rules.ConvertAll(rule => new RuleTrace(rule, motion));
            var options = new ParallelOptions
            {
                MaxDegreeOfParallelism = threads ?? Environment.ProcessorCount,
                CancellationToken = context.Abandoned,
            };
            Parallel.ForEach(Traces, options, trace =>
                flight.Frames(trace.Rule).Iter(frame => Counted(trace, frame.Sure())));
        }

        var silent = Traces.FindAll(trace => trace.Total.Blocks == 0);
        if (silent.Count == Traces.Count)
        {
            return WhyNothingWasSent(silent);
        }

        context.Tell(NoteKind.Warning, silent.Count > 0 ? [WhyNothingWasSent(silent).Message] : []);
        return this;
    }

    private NothingSent WhyNothingWasSent(List<RuleTrace> silent)
    {
        var best = scenario.Settings with { Channel = [Math.Sqrt(silent.Max(trace => trace.BestGain))] };
        var cause = Scenario.Create(best).Bind(Planner.Plan).LeftAsEnumerable()
            .FirstOrDefault(new NothingToSend("channel", "no estimate of the flight has a plan"));
        var names = string.Join(" and ", silent.Select(trace => trace.Rule.Name));
        return new($"{names} sent nothing, not even from the flight's best estimate. {cause}");
    }

    private FlownFrame Counted(RuleTrace trace, FlownFrame frame)
    {
        lock (counting)
        {
            trace.Add(frame);
            context.Progress(() => string.Join("; ", Traces.Select(each => $"{each.Rule.Name} {each.ShareFlown:P0}")));
        }

        return frame;
    }

    private sealed record NothingSent(string Cause) : NoPlan
    {
        public override string Message => Cause;
    }
}
