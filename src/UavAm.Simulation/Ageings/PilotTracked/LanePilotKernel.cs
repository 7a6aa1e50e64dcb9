namespace UavAm.Simulation;

/// <summary>
/// <see cref="PilotKernel"/> with a trial in each lane. The burst's own fading and its noise are drawn as one Gaussian,
/// so its distortion has the mean power for the gain at the end.
/// </summary>
internal sealed class LanePilotKernel<TF, TW>(PilotLink link, Constellation constellation)
    : LaneKernel<TF, TW>(4 + (double)Slicer.Work(constellation) / Slicer.LeastWork, (1, constellation.Bits))
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    // Variances under this come near the subnormal floats, which are slow.
    private const float Negligible = 1e-30f;

    private readonly LaneShape<TF, TW> shape = LaneShape<TF, TW>.Of(constellation);

    protected override void Run(Batch<TF, TW> batch, ref LaneNoise<TF, TW> noise, Span<Tally> tallies)
    {
        var sent = batch.Words();
        var decided = batch.Words();
        var energies = batch.Floats();
        var symbols = batch.Points();
        var gains = batch.Points();
        var held = batch.Points();
        var fresh = batch.Points();
        var divisions = symbols;
        noise.Gaussians(divisions);
        noise.Gaussians(held);
        noise.Gaussians(fresh);
        Move(link.Path.AtEnd, shared: 1, moves: fresh.Re, divisions, errors: held, into: gains);
        Move(link.Path.AtBurst, link.Path.Shared, moves: fresh.Re, divisions, errors: held, into: held);
        fresh.Im.CopyTo(energies);
        noise.Gaussians(fresh);
        Hold(held, fresh, turns: energies);
        noise.Words(sent);
        noise.Energies(energies);
        shape.Modulate(sent, symbols);
        Receive(symbols, gains, energies, sent);
        Divide(symbols, held);
        shape.Decide(symbols, decided);
        tallies[0] += shape.Count(sent, decided, batch.Trials);
    }

    private static float Rounded(double value) => Math.Abs(value) > Math.Sqrt(Negligible) ? (float)value : 0;

    [MethodImpl(Compile.AsLoop)]
    private static void Divide(LanePoints<TF> received, LanePoints<TF> held)
    {
        var (re, im) = received;
        var (heldRe, heldIm) = held.Slice(0, re.Length);
        for (var i = 0; i < re.Length; i++)
        {
            var scale = 1f / (heldRe[i] * heldRe[i] + heldIm[i] * heldIm[i] + Negligible);
            var dividedRe = (re[i] * heldRe[i] + im[i] * heldIm[i]) * scale;
            im[i] = (im[i] * heldRe[i] - re[i] * heldIm[i]) * scale;
            re[i] = dividedRe;
        }
    }

    /// <summary>
    /// <see cref="OpposedRays.After"/> is the gain before times cos x + j(1 − 2p) sin x, plus the fading times sin x.
    /// The moves are N(0, ½) values, and the divisions and the errors CN(0, 1).
    /// </summary>
    [MethodImpl(Compile.AsLoop)]
    private void Move(
        double at, double shared, Span<TF> moves, LanePoints<TF> divisions, LanePoints<TF> errors, LanePoints<TF> into)
    {
        var path = link.Path;
        var (divisionRe, divisionIm) = divisions.Slice(0, moves.Length);
        var (errorRe, errorIm) = errors.Slice(0, moves.Length);
        var (re, im) = into.Slice(0, moves.Length);
        TF constant = path.IsDrawn ? 0 : 1;
        TF perHalfNormal = path.IsDrawn ? MathF.Sqrt(2) : 0;
        TF perDeviation = Rounded(at);
        TF magnitude = Rounded(link.Magnitude);
        TF error = Rounded(link.Error);
        TF spread = Rounded(shared * path.Rays.Spread * link.Unit);
        TF lean = Rounded(path.Rays.Lean);
        for (var i = 0; i < moves.Length; i++)
        {
            var move = (constant + perHalfNormal * moves[i]) * perDeviation;
            LaneMath<TF, TW>.Polar(1f, LaneMath<TF, TW>.TurnOf(move), out var cos, out var sin);
            var beforeRe = magnitude + error * errorRe[i];
            var beforeIm = error * errorIm[i];
            re[i] = beforeRe * cos + (spread * divisionRe[i] - lean * beforeIm) * sin;
            im[i] = beforeIm * cos + (spread * divisionIm[i] + lean * beforeRe) * sin;
        }
    }

    /// <summary>Makes the burst's gain the held one, with CN(0, 1) noises and N(0, ½) values for the turn.</summary>
    [MethodImpl(Compile.AsLoop)]
    private void Hold(LanePoints<TF> held, LanePoints<TF> noises, ReadOnlySpan<TF> turns)
    {
        var (re, im) = held;
        var (noiseRe, noiseIm) = noises.Slice(0, re.Length);
        TF constant = (float)(link.Own + (link.Thermal + link.Distortion * link.Own) / link.Pilots) + Negligible;
        TF perPower = Rounded(link.Distortion / link.Pilots);
        TF perHalfNormal = Rounded(Math.Sqrt(2) * link.Path.Turn);
        for (var i = 0; i < re.Length; i++)
        {
            var deviation = TF.Sqrt(constant + perPower * (re[i] * re[i] + im[i] * im[i]));
            var estimatedRe = re[i] + deviation * noiseRe[i];
            var estimatedIm = im[i] + deviation * noiseIm[i];
            LaneMath<TF, TW>.Polar(1f, LaneMath<TF, TW>.TurnOf(perHalfNormal * turns[i]), out var cos, out var sin);
            re[i] = estimatedRe * cos - estimatedIm * sin;
            im[i] = estimatedRe * sin + estimatedIm * cos;
        }
    }

    /// <summary>Passes each symbol through its gain, and adds noise of a CN(0, 1) energy at a word's angle.</summary>
    [MethodImpl(Compile.AsLoop)]
    private void Receive(LanePoints<TF> symbols, LanePoints<TF> gains, Span<TF> energies, ReadOnlySpan<TW> angles)
    {
        var (re, im) = symbols;
        var (gainsRe, gainsIm) = gains.Slice(0, re.Length);
        TF thermal = (float)(link.Thermal / (shape.Unit * shape.Unit)) + Negligible;
        TF perPower = Rounded(link.Distortion / (shape.Unit * shape.Unit));
        for (var i = 0; i < re.Length; i++)
        {
            var gainRe = gainsRe[i];
            var gainIm = gainsIm[i];
            var variance = thermal + perPower * (gainRe * gainRe + gainIm * gainIm);
            var radius = TF.Sqrt(energies[i] * variance);
            LaneMath<TF, TW>.Polar(radius, angles[i] & LaneLink<TF, TW>.AngleMask, out var noiseRe, out var noiseIm);
            var receivedRe = gainRe * re[i] - gainIm * im[i] + noiseRe;
            im[i] = gainRe * im[i] + gainIm * re[i] + noiseIm;
            re[i] = receivedRe;
        }
    }
}
