using static UavAm.Certify.Elementary;

namespace UavAm.Certify;

/// <summary>
/// The chance that a block's SINR is under its coded mode's T. Under either ageing it rises with the loss, and falls
/// with the power.
/// </summary>
internal sealed class Outage(ScenarioSettings settings, Alphabet alphabet, Budget budget) : Criterion(settings)
{
    // The integral over φ is enclosed on so many cells, and then on four times as many, up to the most.
    private const int FirstCells = 16;
    private const int MostCells = 1024;

    private static readonly Lazy<Interval[]> Cosines2 =
        new(() => [.. Enumerable.Range(0, MostCells + 1).Select(i => Cos(Pi * i / (2 * MostCells)).Square())]);

    public override double Threshold => Settings.Outage;

    public override double Band => IsCommonPhase ? 0.05 : 1e-3;

    protected override double LossTolerance => IsCommonPhase ? 2e-3 : 1e-9;

    /// <summary>With no error in the estimate, a fresh estimate's outage leaps from 0 to 1.</summary>
    protected override double SpentSlackDb => 1e-8;

    private bool IsCommonPhase => Settings.Ageing == Ageing.CommonPhase;

    public override Interval At(int mode, double powerDbm, double loss, double? limit = null)
    {
        var overSinr = FromDecibels(-alphabet.Table[mode].MinSinrDb);
        var noise = 1 / SnrAt(powerDbm);
        if (!budget.Allows(Budget.Term))
        {
            return new(0, 1);
        }

        if (IsCommonPhase)
        {
            return Turned(overSinr - noise / Gain, Settings.EstimationError / Gain, Variance(loss), limit);
        }

        // exp(−(a/T − 1)/b), with both parts divided by γ.
        var correlation2 = 1 - Interval.Exact(loss);
        return Tail(Gain * correlation2 * overSinr - noise, loss + correlation2 * Settings.EstimationError);
    }

    protected override bool FailsUpTo(int mode, double powerDbm, double loss) =>
        At(mode, powerDbm, loss, Threshold).Low > Threshold;

    /// <summary>exp(−spare/spread), or 1 with nothing to spare. The spread may be 0, or as good as infinite.</summary>
    private static Interval Tail(Interval spare, Interval spread)
    {
        var high = spare.Low > 0 ? Exp(-(spare.Low / Interval.Exact(Math.Max(spread.High, 1e-300))).Low).High : 1;
        if (spare.High < 0)
        {
            return 1;
        }

        var low = spread.Low > 0 ? Exp(-(spare.High / Interval.Exact(spread.Low)).High).Low : 0;
        return new Interval(low, high).Clip(0, 1);
    }

    private static Interval Variance(double loss) => (1 / PhaseBound.OverSigma(loss).AtLeast(1e-150)).Square();

    /// <summary>(2/π) ∫ exp(−r²/(n + 2σ² cos² φ)) dφ. On a cell the integrand lies between its ends.</summary>
    private Interval Turned(Interval spare, Interval own, Interval variance, double? limit)
    {
        var side = limit ?? Threshold;
        for (var cells = FirstCells; ; cells *= 4)
        {
            var stride = MostCells / cells;
            var inner = Interval.Sum(Enumerable.Range(1, cells - 1), i => Integrand(i * stride));
            var mean = (inner + Integrand(0).Join(Integrand(MostCells))) / cells;
            var isPlain = mean.High <= side || (mean.Low > side && (limit is not null || cells > 4 * FirstCells));
            if (isPlain || cells == MostCells || !budget.Allows(cells))
            {
                return mean.Clip(0, 1);
            }
        }

        Interval Integrand(int place) => Tail(spare, own + 2 * variance * Cosines2.Value[place]);
    }
}
