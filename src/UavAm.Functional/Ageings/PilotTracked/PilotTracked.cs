namespace UavAm.Functional;

/// <summary>
/// The antennas fade on their own and all turn together. The receiver combines them with the frame's estimate, and
/// takes their combined gain again from each burst of pilots (docs/mathematics.md §15). Its staleness is 1 − C².
/// </summary>
internal sealed record PilotTracked(Scenario Scenario) : AgeingModel(Scenario)
{
    public override double Accuracy => Scenario.IsCoded ? 0.05 : 1e-6;

    private double IntervalS => Settings.IntervalUs / 1e6;

    /// <summary>All modes share the one search.</summary>
    private Bursts Bursts => field ??= FindBursts();

    public bool Equals(PilotTracked? other) => Scenario == other?.Scenario;

    public override int GetHashCode() => Scenario.GetHashCode();

    /// <summary>The wobble is at its worst start, as under a common phase. Any other C is the paper's.</summary>
    public override IAcfCurve Curve() => Settings.Acf == AcfKind.Wobble
        ? new WorstWobbleCurve(Wobble.Of(Settings), Special.OneMinusExp, Bursts.VarianceOf)
        : new IndependentFading(Scenario).Curve();

    /// <summary>A burst's error is 1/(nγ), and it is at most one interval old.</summary>
    public override (double HeldS, Radio Radio, Distortion Distortion) Holding(double ageS, Radio radio)
    {
        var distorted = Distortion.AsNoise(radio);
        return (IntervalS, distorted with { EstimationError = 1 / (Settings.PilotSymbols * distorted.Snr) }, default);
    }

    public override Correlation CorrelationOf(double staleness) => Correlation.FromLoss(staleness);

    public override double StalenessOf(Correlation correlation) => correlation.Loss;

    protected override ModeSolver BitErrors(Mode mode) => new PilotUnion(mode, Settings.BepThreshold, Bursts);

    protected override ModeSolver Outage(Mode mode, double minSinr) =>
        DistortedSolver.Around(new PilotOutage(mode, minSinr, Settings.Outage, Bursts), Distortion);

    protected override double HopelessUncodedStaleness() => StalenessAt(PilotUnion.HopelessFade);

    protected override double HopelessStaleness(double minSinr) =>
        StalenessAt(PilotOutage.HopelessFade(Settings.Outage));

    /// <summary>Where V, which is at least (1 − C²)/(‖h‖²C²), has reached a value.</summary>
    private double StalenessAt(double fade) => 1 / (1 + 1 / (fade * Scenario.ChannelGain));

    /// <summary>If the dips within one interval are too many to search, nothing is left of a burst.</summary>
    private Bursts FindBursts()
    {
        var staleness =
            Envelope.Scan(Curve(), IntervalS, hopelessStaleness: Math.BitDecrement(1))?.WorstStalenesses[^1] ?? 1;
        var ofOscillators = Constants.Pi2 * Settings.LinewidthHz * IntervalS;
        return new(Settings.PilotSymbols, staleness, Turn: Bursts.VarianceOf(staleness) + ofOscillators);
    }
}
