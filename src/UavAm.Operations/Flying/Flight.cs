namespace UavAm.Operations;

/// <summary>A log or a trace that has been read.</summary>
/// <param name="StartS">Its first time.</param>
/// <param name="EndS">Its last.</param>
/// <param name="Motion">The log, if it is one.</param>
/// <param name="Simulation">A link on it.</param>
internal sealed record Flight(
    double StartS, double EndS, Motion? Motion, Func<Scenario, Either<PlanError, LinkSimulation>> Simulation)
{
    /// <summary>A trace that counts slots has those of the first link.</summary>
    public static Either<PlanError, Flight> Read(FlyRequest request, ScenarioSettings link, Context context)
    {
        var (path, part, _) = request.Flight;
        var options = request.Options;
        return request.IsTrace
            ? from trace in new DataFiles(context, new()).Trace(path, link.SlotUs ?? Allocation.UsualSlotUs, part)
              let samples = trace.Samples
              select new Flight(
                  samples[0].TimeS, samples[^1].TimeS, Motion: null, each => LinkSimulation.Of(each, trace, options))
            : from log in request.Flight.Read(context)
              let motion = log.Motion
              select new Flight(motion.StartS, motion.EndS, motion, each => LinkSimulation.Of(each, motion, options));
    }
}
