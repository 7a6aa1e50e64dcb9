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
        var gains = batch.Points();
        var turns = batch.Words();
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
            Move(i, frames.Phase, received, gains, energies: scratch);
            RestsOf(frames.Phase, turns);
            LaneMath<TF, TW>.Turn(gains, turns, scale: 1);
            Receive(i, received, gains, energies: scratch, angles: sent);
            links[i].Shape.Decide(received, decided);
            tallies[i] += links[i].Shape.Count(sent, decided, batch.Trials);
        }
    }

    /// <summary>
    /// Sets each gain to cos x + j(1 − 2p) sin x, and scales each CN(0, 1) energy to the noise and what fades in.
    /// </summary>
    [MethodImpl(Compile.AsLoop)]
    private void Move(int step, ReadOnlySpan<TF> moves, LanePoints<TF> symbols, LanePoints<TF> gains, Span<TF> energies)
    {
        var (re, im) = symbols;
        var (gainRe, gainIm) = gains.Slice(0, re.Length);
        TF thermal = links[step].Thermal;
        TF smear = links[step].Smear;
        TF lean = (float)rays.Lean;
        TF perSine2 = (float)Math.Pow(rays.Spread * steps[step].PerGain, 2);
        for (var i = 0; i < re.Length; i++)
        {
            LaneMath<TF, TW>.Polar(1f, LaneMath<TF, TW>.TurnOf(moves[i]), out var cos, out var sin);
            gainRe[i] = cos;
            gainIm[i] = lean * sin;
            energies[i] *= thermal + (smear + perSine2 * sin * sin) * (re[i] * re[i] + im[i] * im[i]);
        }
    }

    /// <summary>The rest of each move's whole turn, as in <see cref="OpposedRays.WhollyTurned"/>.</summary>
    [MethodImpl(Compile.AsLoop)]
    private void RestsOf(ReadOnlySpan<TF> moves, Span<TW> turns)
    {
        TF rest = 1f - (float)rays.Lean;
        for (var i = 0; i < turns.Length; i++)
        {
            turns[i] = LaneMath<TF, TW>.TurnOf(rest * moves[i]);
        }
    }

    /// <summary>Passes each symbol through its gain, and adds noise of an energy at a word's angle.</summary>
    [MethodImpl(Compile.AsLoop)]
    private void Receive(int step, LanePoints<TF> symbols, LanePoints<TF> gains, Span<TF> energies, Span<TW> angles)
    {
        var (re, im) = symbols;
        var (gainRe, gainIm) = gains.Slice(0, re.Length);
        TF scale = (float)(1 / steps[step].Expected);
        for (var i = 0; i < re.Length; i++)
        {
            var angle = angles[i] & LaneLink<TF, TW>.AngleMask;
            LaneMath<TF, TW>.Polar(TF.Sqrt(energies[i]), angle, out var noiseRe, out var noiseIm);
            var receivedRe = re[i] * gainRe[i] - im[i] * gainIm[i] + noiseRe;
            im[i] = scale * (im[i] * gainRe[i] + re[i] * gainIm[i] + noiseIm);
            re[i] = scale * receivedRe;
        }
    }
}
