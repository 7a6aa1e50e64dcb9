namespace UavAm.Simulation;

/// <summary>
/// A trial is one frame of the phase. At each step's end the rays are drawn, and one symbol is detected by (9)
/// with the stale estimate.
/// </summary>
internal sealed class UntrackedKernel<TPhase>(TPhase phase, StepTrials[] steps, OpposedRays rays)
    : Kernel(BlockFor(32 * (2 * steps.Length + phase.StepsIn(steps[^1].Step.EndS))), StepTrials.OneSymbolOfEach(steps))
    where TPhase : struct, IPhaseProcess
{
    public override void Run(ref RandomStream stream, int trials, Span<Tally> tallies)
    {
        for (var trial = 0; trial < trials; trial++)
        {
            var process = phase;
            process.Start(ref stream);
            for (var i = 0; i < steps.Length; i++)
            {
                var ofStep = steps[i];
                process.AdvanceTo(ofStep.Step.EndS, ref stream);
                var moved = rays.WhollyTurned(process.Move, before: 1, ofStep.PerGain * stream.Gaussian());
                var turned = moved * Complex.FromPolarCoordinates(1, process.Phase - process.Move);
                var (sent, received) = ofStep.Send(turned, ref stream);
                tallies[i] += Tally.Between(sent, ofStep.Slice(received / ofStep.Expected));
            }
        }
    }
}
