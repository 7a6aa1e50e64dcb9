namespace UavAm.Functional;

/// <summary>
/// The antennas fade on their own and all turn together. The receiver combines them with the frame's estimate, and
/// takes their combined gain again from each burst of pilots (docs/mathematics.md §15). Its staleness is
/// 1 − exp(−σ²), which is 1 − C² unless a line of sight is counted on.
/// </summary>
internal sealed record PilotTracked(Scenario Scenario) : AgeingModel(Scenario)
{
    private Dmrs? found;

    public override double Accuracy => Scenario.IsCoded ? 0.05 : Dmrs.Fading.Accuracy;

    public double IntervalS => Settings.IntervalUs / 1e6;

    /// <summary>All modes share the one search.</summary>
    public Dmrs Dmrs => found ??= FindDmrs();

    public bool Equals(PilotTracked? other) => Scenario == other?.Scenario;

    public override int GetHashCode() => Scenario.GetHashCode();

    /// <summary>The wobble is at its worst start, as under a common phase. Any other C is the paper's.</summary>
    public override IAcfCurve Curve()
    {
        var atRest = Settings.Acf == AcfKind.Wobble
            ? new WorstWobbleCurve(Wobble.Of(Settings), Special.OneMinusExp, Dmrs.VarianceOf)
            : new IndependentFading(Scenario).Curve();
        return Settings.SpeedMps > 0 ? new SpeedCurve(atRest, Radio.WaveNumber(Settings) * Settings.SpeedMps) : atRest;
    }

    /// <summary>The bound for a fading that is known, at the step's age and over one interval, and that turn.</summary>
    public double BoundWith(Mode mode, Radio radio, double faded, double fadedInInterval, double turn)
    {
        var wear = Fading.Known.WearOf(fadedInInterval);
        var dmrs = Dmrs with { Fading = Fading.Known, Wear = wear, Turn = turn * turn };
        ModeSolver solver = mode.Code is { } code
            ? new PilotOutage(mode, ErrorCurve.Of(code, Settings), dmrs)
            : new PilotUnion(mode, Settings.BepThreshold, dmrs);
        return solver.Bound(Distortion.AsNoise(radio), faded);
    }

    /// <summary>A burst's error is 1/(nγ), and it is at most one interval old.</summary>
    public override (double HeldS, Radio Radio, Distortion Distortion) Holding(double ageS, Radio radio)
    {
        var distorted = Distortion.AsNoise(radio);
        return (IntervalS, distorted with { EstimationError = 1 / (Settings.PilotSymbols * distorted.Snr) }, default);
    }

    public override Correlation CorrelationOf(double staleness) => Correlation.FromLoss(staleness);

    public override double StalenessOf(Correlation correlation) => correlation.Loss;

    protected override ModeSolver BitErrors(Mode mode) => new PilotUnion(mode, Settings.BepThreshold, Dmrs);

    protected override ModeSolver LostBlocks(Mode mode, ErrorCurve curve) =>
        DistortedSolver.Around(new PilotOutage(mode, curve, Dmrs), Distortion);

    protected override double HopelessUncodedStaleness() => StalenessAt(PilotUnion.HopelessFade);

    /// <summary>A gain that is lost altogether is under every threshold.</summary>
    protected override double HopelessStaleness(ErrorCurve curve) => StalenessAt(PilotOutage.HopelessFade(curve.Limit));

    /// <summary>Where V, which is at least L/(‖h‖²C²), has reached a value.</summary>
    private double StalenessAt(double fade)
    {
        var fading = Fading.Of(Scenario);
        var wear = fading.WearUntil(odds: fade * Scenario.ChannelGain);
        return wear < fading.MostWear ? fading.StalenessOf(wear) : 1;
    }

    /// <summary>If the dips within one interval are too many to search, nothing is left of a burst.</summary>
    private Dmrs FindDmrs()
    {
        var staleness =
            Envelope.Scan(Curve(), IntervalS, hopelessStaleness: Math.BitDecrement(1))?.WorstStalenesses[^1] ?? 1;
        var fading = Fading.Of(Scenario);
        var walk = Constants.Pi2 * Settings.LinewidthHz * IntervalS;
        return new(Settings.PilotSymbols, fading, fading.WearOf(staleness), Dmrs.VarianceOf(staleness), walk);
    }
}
