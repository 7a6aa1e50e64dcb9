namespace UavAm.Simulation;

/// <summary>A trial is one whole frame through the <see cref="Tracker"/>.</summary>
internal sealed class TrackedKernel<TPhase>(TPhase phase, Tracker tracker) : Kernel(blockSize: 1, tracker.Outputs)
    where TPhase : struct, IPhaseProcess
{
    public override void Run(ref RandomStream stream, int trials, Span<Tally> tallies)
    {
        var process = phase;
        process.Start(ref stream);
        var trackedPhase = 0.0;
        for (var i = 0; i < tracker.Trials.Length; i++)
        {
            tallies[i] = Tally.Of(Fly(tracker.Trials[i], ref process, ref trackedPhase, ref stream));
        }
    }

    /// <summary>The bit errors in the last tenth of one step.</summary>
    private static long Fly(
        Tracker.TrackedStep tracked, ref TPhase process, ref double trackedPhase, ref RandomStream stream)
    {
        var (trials, total) = tracked;
        var errors = 0L;
        process.AdvanceTo(trials.Step.StartS, ref stream);
        for (var done = 0; done < total; done += Tracker.SymbolsPerDraw)
        {
            var count = Math.Min(Tracker.SymbolsPerDraw, total - done);
            var phaseBefore = process.Phase;
            process.AdvanceTo(tracked.AgeAfterS(done + count), ref stream);
            for (var n = 0; n < count; n++)
            {
                var phase = double.Lerp(phaseBefore, process.Phase, (n + 1.0) / count);
                var (sent, received) = trials.Send(Complex.FromPolarCoordinates(1, phase - trackedPhase), ref stream);
                var decided = trials.Slice(received);
                var phaseError = (received * Complex.Conjugate(trials.Fresh.Constellation.Points[decided])).Imaginary;
                trackedPhase += Tracker.LoopGain * phaseError;
                errors += done + n >= tracked.FirstCounted ? int.PopCount(sent ^ decided) : 0;
            }
        }

        return errors;
    }
}
