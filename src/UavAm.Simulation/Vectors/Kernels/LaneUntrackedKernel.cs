namespace UavAm.Simulation;

/// <summary>
/// <see cref="UntrackedKernel{TPhase}"/> with a frame in each lane. What fades in is Gaussian, so it is drawn with
/// the noise.
/// </summary>
/// <param name="phase">The phase.</param>
/// <param name="phaseSteps">About how many steps the phase takes in a frame.</param>
/// <param name="steps">The plan.</param>
/// <param name="rays">The rays.</param>
internal sealed class LaneUntrackedKernel<TF, TW>(
    ILanePhase<TF, TW> phase, double phaseSteps, StepTrials[] steps, OpposedRays rays)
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
        var ageS = 0.0;
        phase.Start(frames, ref noise);
        for (var i = 0; i < steps.Length; i++)
        {
            phase.Advance(ageS, steps[i].Step.EndS, frames, ref noise);
            ageS = steps[i].Step.EndS;
            noise.Words(sent);
            noise.Energies(scratch);
            links[i].Shape.Modulate(sent, received);
            Receive(i, frames.Phase, received, scratch, sent);
            links[i].Shape.Decide(received, decided);
            tallies[i] += links[i].Shape.Count(sent, decided, batch.Trials);
        }
    }

    /// <summary>
    /// Multiplies each symbol by cos x + j(1 − 2p) sin x and by the rest of the turn, and adds noise of a CN(0, 1)
    /// energy at a word's angle.
    /// </summary>
    [MethodImpl(Compile.AsLoop)]
    private void Receive(int step, ReadOnlySpan<TF> moves, LanePoints<TF> symbols, Span<TF> energies, Span<TW> angles)
    {
        var (re, im) = symbols;
        TF thermal = links[step].Thermal;
        TF smear = links[step].Smear;
        TF lean = (float)rays.Lean;
        TF perSine2 = (float)Math.Pow(rays.Spread * steps[step].PerGain, 2);
        TF scale = (float)(1 / steps[step].Expected);
        for (var i = 0; i < re.Length; i++)
        {
            LaneMath<TF, TW>.Polar(1f, LaneMath<TF, TW>.TurnOf(moves[i]), out var cos, out var sin);
            var variance = thermal + (smear + perSine2 * sin * sin) * (re[i] * re[i] + im[i] * im[i]);
            var angle = angles[i] & LaneLink<TF, TW>.AngleMask;
            LaneMath<TF, TW>.Polar(TF.Sqrt(energies[i] * variance), angle, out var noiseRe, out var noiseIm);
            var rest = LaneMath<TF, TW>.TurnOf((1f - lean) * moves[i]);
            LaneMath<TF, TW>.Polar(1f, rest, out var restCos, out var restSin);
            var gainRe = cos * restCos - lean * sin * restSin;
            var gainIm = cos * restSin + lean * sin * restCos;
            var receivedRe = re[i] * gainRe - im[i] * gainIm + noiseRe;
            im[i] = scale * (im[i] * gainRe + re[i] * gainIm + noiseIm);
            re[i] = scale * receivedRe;
        }
    }
}
