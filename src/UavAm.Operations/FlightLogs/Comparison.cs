namespace UavAm.Operations;

/// <summary>Some rules on one flight. Their frames are added up as they are flown, and none is kept.</summary>
internal sealed class Comparison(
    Scenario scenario, WholeFlight flight, Motion motion, List<LinkRule> rules, Context context)
{
    private readonly Lock counting = new();
    private bool isFlown;

    public Motion Motion => motion;

    public Scenario Scenario => scenario;

    public Vector3D LineOfSight => flight.LineOfSight;

    /// <summary>One for each rule, as far as it has been flown.</summary>
    public List<RuleTrace> Traces { get; private set; } = rules.ConvertAll(rule => new RuleTrace(rule, motion));

    /// <summary>Flies rule after rule, a frame each time that one is asked for.</summary>
    public IEnumerable<(LinkRule Rule, FlownFrame Frame)> Frames()
    {
        foreach (var trace in Traces)
        {
            foreach (var frame in Counted(trace))
            {
                yield return (trace.Rule, frame);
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
            Parallel.ForEach(Traces, options, trace => Counted(trace).Iter(_ => { }));
        }

        if (Traces.Find(trace => trace.Error is not null)?.Error is { } error)
        {
            return error;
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
            .FirstOrDefault(new NothingToSend("the flight", "at no time in it did the rule find a mode to send"));
        var names = string.Join(" and ", silent.Select(trace => trace.Rule.Name));
        return new($"{names} sent nothing, not even from the flight's best estimate. {cause}");
    }

    private IEnumerable<FlownFrame> Counted(RuleTrace trace)
    {
        foreach (var next in flight.Frames(trace.Rule))
        {
            if (next.Case is not FlownFrame frame)
            {
                trace.Error = (PlanError)next;
                yield break;
            }

            lock (counting)
            {
                trace.Add(frame);
                context.Progress(() => string.Join("; ", Traces.Select(each => each.Progress)));
            }

            yield return frame;
        }
    }

    private sealed record NothingSent(string Cause) : NoPlan
    {
        public override string Message => Cause;
    }
}
