using System.Diagnostics;

namespace UavAm.Functional;

/// <summary>
/// All antennas turn by one phase θ ~ N(0, σ²), which the receiver does not track, and each fades on its own
/// (docs/mathematics.md §10). The fading that θ brings adds L/C² to ε.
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

    protected override ModeSolver BitErrors(Mode mode) =>
        new PhaseSolver(mode, Settings.BepThreshold, Scatter.Of(Settings));

    protected override ModeSolver LostBlocks(Mode mode, ErrorCurve curve) =>
        new PhaseOutage(mode, curve, Distortion, Scatter.Of(Settings));

    protected override double HopelessUncodedStaleness() => PhaseBand.StalenessOf(PhaseProfile.HopelessVariance);

    protected override double HopelessStaleness(ErrorCurve curve) =>
        PhaseBand.StalenessOf(PhaseOutage.HopelessVariance(curve));
}
