namespace UavAm.Simulation;

/// <summary>A trial is one whole frame through the <see cref="Tracker"/>.</summary>
internal sealed class TrackedKernel<TPhase>(TPhase phase, Tracker tracker) : Kernel(blockSize: 1, tracker.Outputs)
    where TPhase : struct, IPhaseProcess
{
    public override void Run(ref Dice dice, int trials, Span<Tally> tallies)
    {
        var process = phase;
        process.Start(ref dice);
        var trackedPhase = 0.0;
        for (var i = 0; i < tracker.Legs.Length; i++)
        {
            tallies[i] = Tally.Of(Fly(tracker.Legs[i], ref process, ref trackedPhase, ref dice));
        }
    }

    /// <summary>The bit errors in the last tenth of one step.</summary>
    private static long Fly(Tracker.TrackedLeg tracked, ref TPhase process, ref double trackedPhase, ref Dice dice)
    {
        var (leg, total) = tracked;
        var errors = 0L;
        process.AdvanceTo(leg.Step.StartS, ref dice);
        for (var done = 0; done < total; done += Tracker.SymbolsPerDraw)
        {
            var count = Math.Min(Tracker.SymbolsPerDraw, total - done);
            var phaseBefore = process.Phase;
            process.AdvanceTo(tracked.AgeAfterS(done + count), ref dice);
            for (var n = 0; n < count; n++)
            {
                var phase = double.Lerp(phaseBefore, process.Phase, (n + 1.0) / count);
                var (sent, received) = leg.Send(phase - trackedPhase, ref dice);
                var decided = leg.Slice(received);
                var phaseError = (received * Complex.Conjugate(leg.Fresh.Constellation.Points[decided])).Imaginary;
                trackedPhase += Tracker.LoopGain * phaseError;
                errors += done + n >= tracked.FirstCounted ? int.PopCount(sent ^ decided) : 0;
            }
        }

        return errors;
    }
}
