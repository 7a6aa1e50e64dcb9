using System.Diagnostics;

namespace UavAm.Functional;

/// <summary>The paper's model (3), in which each antenna fades on its own. Its staleness is 1 − C².</summary>
internal sealed record IndependentFading(Scenario Scenario) : AgeingModel(Scenario)
{
    public override double Accuracy => Scenario.LimitKey == "bler" ? 0.05 : 1e-6;

    public override IAcfCurve Curve() => Settings.Acf switch
    {
        AcfKind.Wobble => new MeanWobbleCurve(Wobble.Of(Settings)),
        AcfKind.Clarke => new ClarkeCurve(Settings.DopplerHz.GetValueOrDefault()),
        AcfKind.Table => new TableCurve(Settings.AcfTable),
        AcfKind.Drift => DriftCurve.Of(Settings, Special.OneMinusExp), // C² = exp(−σ²)
        AcfKind.Custom => new CustomCurve(Settings.CustomAcf!),
        _ => throw new UnreachableException(),
    };

    public override Correlation CorrelationOf(double staleness) => Correlation.FromLoss(staleness);

    public override double StalenessOf(Correlation correlation) => correlation.Loss;

    protected override ModeSolver BitErrors(Mode mode) => new UnionSolver(mode, Settings.BepThreshold);

    protected override ModeSolver LostBlocks(Mode mode, ErrorCurve curve) => curve.IsStep
        ? new FadingOutage(mode, curve.MinSinr, curve.Limit, Distortion)
        : new FadingBler(mode, curve, Distortion);

    /// <summary>Where 1 − C² = 4‖h‖²C².</summary>
    protected override double HopelessUncodedStaleness() => 4 * Scenario.ChannelGain / (1 + 4 * Scenario.ChannelGain);

    protected override double HopelessStaleness(ErrorCurve curve)
    {
        var known = Scenario.ChannelGain * (1 / curve.SureSinr);
        return known / (known - Math.Log(curve.SureOutage));
    }
}
