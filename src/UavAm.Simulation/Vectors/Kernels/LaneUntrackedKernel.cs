using System.Runtime.InteropServices;

namespace UavAm.Simulation;

/// <summary>
/// <see cref="UntrackedKernel{TPhase}"/> with a frame in each lane. Noise is the same in all directions, so it is added
/// first, and turns with the symbol.
/// </summary>
/// <param name="phase">The phase.</param>
/// <param name="phaseSteps">About how many steps the phase takes in a frame.</param>
/// <param name="steps">The plan.</param>
internal sealed class LaneUntrackedKernel<TF, TW>(ILanePhase<TF, TW> phase, double phaseSteps, StepTrials[] steps)
    : LaneKernel<TF, TW>(steps.Sum(trials => 2 * WorkOf(trials.Fresh)) + phaseSteps, StepTrials.OneSymbolOfEach(steps))
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    private readonly LaneLink<TF, TW>[] links = LaneLink<TF, TW>.Fresh(steps);

    protected override void Run(Batch<TF, TW> batch, ref LaneNoise<TF, TW> noise, Span<Tally> tallies)
    {
        var scratch = batch.Floats();
        var sent = batch.Words();
        var received = batch.Points();
        var decided = batch.Words();
        var frames = new LaneFrames<TF>
        {
            Phase = batch.Floats(),
            Envelope = batch.Floats(),
            Start = batch.Points(),
            Fresh = scratch,
        };
        var turns = MemoryMarshal.Cast<TF, TW>(scratch);
        var ageS = 0.0;
        phase.Start(frames, ref noise);
        for (var i = 0; i < steps.Length; i++)
        {
            phase.Advance(ageS, steps[i].Step.EndS, frames, ref noise);
            ageS = steps[i].Step.EndS;
            links[i].Send(ref noise, sent, scratch, received);
            AsTurns(frames.Phase, turns);
            LaneMath<TF, TW>.Turn(received, turns, scale: (float)(1 / steps[i].Expected));
            links[i].Shape.Decide(received, decided);
            tallies[i] += links[i].Shape.Count(sent, decided, batch.Trials);
        }
    }

    [MethodImpl(Compile.AsLoop)]
    private static void AsTurns(ReadOnlySpan<TF> radians, Span<TW> turns)
    {
        for (var i = 0; i < radians.Length; i++)
        {
            turns[i] = LaneMath<TF, TW>.TurnOf(radians[i]);
        }
    }
}
