using System.Diagnostics;

namespace UavAm.Certify;

/// <summary>The paper's model (3), in which each antenna fades on its own. Its staleness is 1 − C².</summary>
internal sealed class IndependentFading(ScenarioSettings settings) : AgeingModel
{
    /// <summary>1 − exp(−σ²). It rises with σ², so each end comes from one end.</summary>
    public static Interval StalenessOfVariance(Interval variance)
    {
        var low = Elementary.OneMinusExp(Math.Max(variance.Low, 0)).Low;
        var high = Elementary.OneMinusExp(variance.High).High;
        return new Interval(low, high).Clip(0, 1);
    }

    public override ICurve Curve(Budget budget) => settings.Acf switch
    {
        AcfKind.Wobble => new MeanWobble(settings),
        AcfKind.Clarke => new Clarke(settings.DopplerHz.GetValueOrDefault()),
        AcfKind.Table => Table.OfCorrelations(settings.AcfTable),
        AcfKind.Drift => Table.OfDrifts(settings, StalenessOfVariance),
        _ => throw new UnreachableException(),
    };

    public override Criterion BitErrors(Alphabet alphabet, Budget budget) => new UnionBound(settings, alphabet, budget);

    public override Criterion LostBlocks(Alphabet alphabet, Budget budget) =>
        new FadingOutage(settings, alphabet, budget);

    public override Interval StalenessOfCorrelation(Interval correlation) => Sample.StalenessOf(gap: 1 - correlation);

    /// <summary>(25) itself: C = exp(−D) I₀(W).</summary>
    internal sealed class MeanWobble(ScenarioSettings settings) : Wobble(settings)
    {
        /// <summary>
        /// (ln C)″ = −D″ + r W″ + r′ W′², where r = I₁/I₀ has |r| ≤ min(1, |W|) and r′ ≤ 1.
        /// </summary>
        public override Interval Curvature(double fromS)
        {
            var most = LimitsFrom(fromS);
            return most.DBend + Math.Min(most.W.High, 1) * most.WBend + most.WSlope.Square();
        }

        protected override Interval Fade(Interval d, Interval w) => d - Higher.LogI0(w.Abs());

        protected override Interval StalenessOf(Interval variance) => StalenessOfVariance(variance);
    }
}
