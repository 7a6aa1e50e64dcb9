namespace UavAm.Simulation;

/// <summary>
/// <see cref="PilotKernel"/> with a trial in each lane. The burst's own fading and its noise are drawn as one Gaussian,
/// so its distortion has the mean power for the gain at the end.
/// </summary>
internal sealed class LanePilotKernel<TF, TW>(PilotLink link, Constellation constellation)
    : LaneKernel<TF, TW>(3 + (double)Slicer.Work(constellation) / Slicer.LeastWork, (1, constellation.Bits))
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    // As in LaneLink, 12 bits of a word are the symbol's place and 20 the angle of its noise.
    private const uint AngleMask = 0xFFFF_F000;

    // Variances under this come near the subnormal floats, which are slow.
    private const float Negligible = 1e-30f;

    private readonly LaneShape<TF, TW> shape = LaneShape<TF, TW>.Of(constellation);

    protected override void Run(Batch<TF, TW> batch, ref LaneNoise<TF, TW> noise, Span<Tally> tallies)
    {
        var sent = batch.Words();
        var decided = batch.Words();
        var energies = batch.Floats();
        var symbols = batch.Points();
        var deviates = batch.Points();
        var held = batch.Points();
        noise.Gaussians(deviates);
        noise.Gaussians(held);
        noise.HalfNormals(energies);
        Hold(deviates, held, turns: energies);
        noise.Words(sent);
        noise.Energies(energies);
        shape.Modulate(sent, symbols);
        Receive(symbols, deviates, energies, sent);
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

    /// <summary>Makes the held gain of CN(0, 1) values, the gain's deviates, and N(0, ½) values for the turn.</summary>
    [MethodImpl(Compile.AsLoop)]
    private void Hold(LanePoints<TF> deviates, LanePoints<TF> held, ReadOnlySpan<TF> turns)
    {
        var (re, im) = held;
        var (deviateRe, deviateIm) = deviates.Slice(0, re.Length);
        TF mean = Rounded(link.BurstMean);
        TF shared = Rounded(link.Shared);
        TF constant = (float)(link.Own + (link.Thermal + link.Distortion * link.Own) / link.Pilots) + Negligible;
        TF perPower = Rounded(link.Distortion / link.Pilots);
        TF perHalfNormal = Rounded(Math.Sqrt(2) * link.Turn);
        for (var i = 0; i < re.Length; i++)
        {
            var knownRe = mean + shared * deviateRe[i];
            var knownIm = shared * deviateIm[i];
            var deviation = TF.Sqrt(constant + perPower * (knownRe * knownRe + knownIm * knownIm));
            var estimatedRe = knownRe + deviation * re[i];
            var estimatedIm = knownIm + deviation * im[i];
            LaneMath<TF, TW>.Polar(1f, LaneMath<TF, TW>.TurnOf(perHalfNormal * turns[i]), out var cos, out var sin);
            re[i] = estimatedRe * cos - estimatedIm * sin;
            im[i] = estimatedRe * sin + estimatedIm * cos;
        }
    }

    /// <summary>Passes each symbol through its gain, and adds noise of a CN(0, 1) energy at a word's angle.</summary>
    [MethodImpl(Compile.AsLoop)]
    private void Receive(LanePoints<TF> symbols, LanePoints<TF> deviates, Span<TF> energies, ReadOnlySpan<TW> angles)
    {
        var (re, im) = symbols;
        var (deviateRe, deviateIm) = deviates.Slice(0, re.Length);
        TF mean = Rounded(link.Mean);
        TF deviation = Rounded(link.Deviation);
        TF thermal = (float)(link.Thermal / (shape.Unit * shape.Unit)) + Negligible;
        TF perPower = Rounded(link.Distortion / (shape.Unit * shape.Unit));
        for (var i = 0; i < re.Length; i++)
        {
            var gainRe = mean + deviation * deviateRe[i];
            var gainIm = deviation * deviateIm[i];
            var variance = thermal + perPower * (gainRe * gainRe + gainIm * gainIm);
            var radius = TF.Sqrt(energies[i] * variance);
            LaneMath<TF, TW>.Polar(radius, angles[i] & AngleMask, out var noiseRe, out var noiseIm);
            var receivedRe = gainRe * re[i] - gainIm * im[i] + noiseRe;
            im[i] = gainRe * im[i] + gainIm * re[i] + noiseIm;
            re[i] = receivedRe;
        }
    }
}
