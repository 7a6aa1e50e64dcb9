using System.Diagnostics;

namespace UavAm.Functional;

/// <summary>
/// All antennas turn by one phase θ ~ N(0, σ²), which the receiver does not track (docs/mathematics.md §10).
/// </summary>
internal sealed record CommonPhase(Scenario Scenario) : AgeingModel(Scenario)
{
    public override double Accuracy => 0.05;

    public override IAcfCurve Curve() => Settings.Acf switch
    {
        AcfKind.Wobble => new WorstWobbleCurve(Wobble.Of(Settings), PhaseBand.StalenessOf, PhaseBand.VarianceOf),
        AcfKind.Drift => DriftCurve.Of(Settings, PhaseBand.StalenessOf),
        _ => throw new UnreachableException(),
    };

    /// <summary>The oscillators add to the worst that the motion has done.</summary>
    public override Envelope? Scan(double horizonS) => base.Scan(horizonS) switch
    {
        { } motion when Settings.LinewidthHz > 0 =>
            Envelope.Scan(new OscillatorCurve(motion, Settings.LinewidthHz), horizonS, HopelessStaleness()),
        var motion => motion,
    };

    public override Correlation CorrelationOf(double staleness) =>
        Correlation.FromVariance(PhaseBand.VarianceOf(staleness));

    public override double StalenessOf(Correlation correlation) => PhaseBand.StalenessOf(correlation.Variance);

    protected override ModeSolver BitErrors(Mode mode) => new PhaseSolver(mode, Settings.BepThreshold);

    protected override ModeSolver Outage(Mode mode, double minSinr) =>
        new PhaseOutage(mode, minSinr, Settings.Outage, Distortion);

    protected override double HopelessUncodedStaleness() => PhaseBand.StalenessOf(PhaseProfile.HopelessVariance);

    protected override double HopelessStaleness(double minSinr) =>
        PhaseBand.StalenessOf(1 / minSinr / Math.Pow(Special.InverseQ(Settings.Outage / 2), 2));
}
