using static UavAm.Certify.Elementary;

namespace UavAm.Certify;

/// <summary>
/// The outage under a common phase: (2/π) ∫ exp(−r²/(n + 2σ² cos² φ)) dφ, with n = ε/‖h‖² and
/// r² + e²(1 + r)² = 1/T − 1/(γ‖h‖²). The integrand is monotone, so on a cell it lies between its ends.
/// </summary>
internal sealed class PhaseOutage(ScenarioSettings settings, Alphabet alphabet, Budget budget)
    : Outage(settings, alphabet)
{
    // The integral is enclosed on so many cells, and then on four times as many, up to the most.
    private const int FirstCells = 16;
    private const int MostCells = 1024;

    private static readonly Lazy<Interval[]> Cosines2 =
        new(() => [.. Enumerable.Range(0, MostCells + 1).Select(i => Cos(Pi * i / (2 * MostCells)).Square())]);

    public override double Band => 0.05;

    protected override double StalenessTolerance => 2e-3;

    public override Interval At(int mode, double powerDbm, double staleness, double? limit = null)
    {
        var spare = Reach2(OverSinr(mode) - 1 / SnrAt(powerDbm) / Gain); // r²
        var own = Settings.EstimationError / Gain; // n
        var variance = (1 / CommonPhase.OverSigma(staleness).AtLeast(1e-150)).Square();
        var side = limit ?? Threshold;
        var mean = new Interval(0, 1);
        for (var cells = FirstCells; cells <= MostCells && budget.Allows(cells); cells *= 4)
        {
            var stride = MostCells / cells;
            var inner = Interval.Sum(Enumerable.Range(1, cells - 1), i => Integrand(i * stride));
            mean = (inner + Integrand(0).Join(Integrand(MostCells))) / cells;
            var isShown = limit is not null || cells > 4 * FirstCells;
            if (mean.High <= side || (mean.Low > side && isShown))
            {
                break;
            }
        }

        return mean.Clip(0, 1);

        Interval Integrand(int place) => Tail(spare, own + 2 * variance * Cosines2.Value[place]);
    }
}
