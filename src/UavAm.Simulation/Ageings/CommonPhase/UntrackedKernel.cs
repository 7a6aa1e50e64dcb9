namespace UavAm.Simulation;

/// <summary>
/// A trial is one frame of the phase, with one symbol at each step's end, detected by (9) with the stale estimate.
/// </summary>
internal sealed class UntrackedKernel<TPhase>(TPhase phase, Leg[] legs)
    : Kernel(BlockFor(32 * (2 * legs.Length + phase.StepsIn(legs[^1].Step.EndS))), Leg.OneSymbolOfEach(legs))
    where TPhase : struct, IPhaseProcess
{
    public override void Run(ref Dice dice, int trials, Span<Tally> tallies)
    {
        for (var trial = 0; trial < trials; trial++)
        {
            var process = phase;
            process.Start(ref dice);
            for (var i = 0; i < legs.Length; i++)
            {
                var leg = legs[i];
                process.AdvanceTo(leg.Step.EndS, ref dice);
                var (sent, received) = leg.Send(process.Phase, ref dice);
                tallies[i] += Tally.Between(sent, leg.Slice(received / leg.Expected));
            }
        }
    }
}
