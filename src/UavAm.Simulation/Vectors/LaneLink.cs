namespace UavAm.Simulation;

/// <summary>
/// A link, a batch at a time. Combining N_R antennas leaves the symbol plus one complex Gaussian of variance (8) over
/// the signal, so the antennas cost nothing. A symbol takes two fresh words: 12 bits of one are its place and 20 the
/// angle of its noise, and the other gives the noise's energy.
/// </summary>
internal sealed class LaneLink<TF, TW>
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    public const uint AngleMask = 0xFFFF_F000;

    // Floats under this come near the subnormal ones, which are slow.
    private const double Negligible = 1e-30;

    public LaneLink(OperatingPoint point, LaneShape<TF, TW> shape)
    {
        var perEnergy = point.CombinedVariance(1) - point.CombinedVariance(0);
        Thermal = (float)Math.Max(point.CombinedVariance(0) / (shape.Unit * shape.Unit), Negligible);
        Smear = perEnergy > Negligible ? (float)perEnergy : 0;
        Shape = shape;
    }

    public LaneShape<TF, TW> Shape { get; }

    /// <summary>The noise's variance about a symbol of no energy, in the shape's units.</summary>
    public float Thermal { get; }

    /// <summary>What each unit of a symbol's energy adds to that.</summary>
    public float Smear { get; }

    /// <summary>Each step's link with C = 1. Steps of one rate share their shape.</summary>
    public static LaneLink<TF, TW>[] Fresh(IEnumerable<StepTrials> steps)
    {
        var shapes = steps
            .DistinctBy(trials => trials.Step.Rate)
            .ToDictionary(trials => trials.Step.Rate, trials => LaneShape<TF, TW>.Of(trials.Fresh.Constellation));
        return [.. steps.Select(trials => new LaneLink<TF, TW>(trials.Fresh, shapes[trials.Step.Rate]))];
    }

    /// <summary>Random symbols, and what the combined antennas make of them.</summary>
    public void Send(ref LaneNoise<TF, TW> noise, Span<TW> sent, Span<TF> energies, LanePoints<TF> received)
    {
        noise.Words(sent);
        noise.Energies(energies);
        Shape.Modulate(sent, received);
        AddNoise(received, energies, sent);
    }

    /// <summary>Scales each energy by (8) for its symbol.</summary>
    [MethodImpl(Compile.AsLoop)]
    public void Spread(LanePoints<TF> symbols, Span<TF> energies)
    {
        var (re, im) = symbols;
        TF constant = Thermal;
        TF perEnergy = Smear;
        energies = energies[..re.Length];
        for (var i = 0; i < re.Length; i++)
        {
            energies[i] *= constant + perEnergy * (re[i] * re[i] + im[i] * im[i]);
        }
    }

    /// <summary>Adds the noise of CN(0, 1) energies at the angles in some words. It uses the energies up.</summary>
    [MethodImpl(Compile.AsLoop)]
    public void AddNoise(LanePoints<TF> symbols, Span<TF> energies, ReadOnlySpan<TW> angles)
    {
        var (re, im) = symbols;

        // With no smear all symbols have one variance, which spares a pass.
        TF variance = Thermal;
        if (Smear > 0)
        {
            Spread(symbols, energies);
            variance = 1f;
        }

        energies = energies[..re.Length];
        angles = angles[..re.Length];
        for (var i = 0; i < re.Length; i++)
        {
            var radius = TF.Sqrt(energies[i] * variance);
            LaneMath<TF, TW>.Polar(radius, angles[i] & AngleMask, out var noiseRe, out var noiseIm);
            re[i] += noiseRe;
            im[i] += noiseIm;
        }
    }
}
