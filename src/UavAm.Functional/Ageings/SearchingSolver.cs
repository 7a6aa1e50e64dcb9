namespace UavAm.Functional;

/// <summary>
/// A bound that is inverted by a search. It is nearly linear in the noise and in the odds x of the staleness
/// x/(1 + x), as <see cref="Bracket.Excess"/> measures it, so the secant method needs few steps.
/// </summary>
internal abstract class SearchingSolver(Mode mode) : ModeSolver(mode)
{
    // Past these odds a staleness has too few digits for a proof. Only a limit of about ½ tolerates more.
    protected const double MostOdds = 1e9;

    private const double StalenessMargin = 1e-15;

    /// <summary>The mode holds while the bound is at most this.</summary>
    protected abstract double Target { get; }

    /// <summary>How far below 0 the search for a staleness may leave the excess.</summary>
    protected abstract double Tolerance { get; }

    /// <summary>The same for a power. The continuous power is integrated, so it needs every digit there is.</summary>
    protected virtual double PowerTolerance => 1e-8;

    public override double Bound(Radio radio, double staleness) => Chance(radio, OddsOf(staleness));

    public override double? TolerableStaleness(Radio radio, double? mostStaleness = null)
    {
        if (FailingOdds(radio) is not { } failingOdds || Excess(radio, odds: 0) is not (<= 0 and var whenFresh))
        {
            return null;
        }

        var mostOdds = Math.Min(mostStaleness is { } most ? OddsOf(most) : MostOdds, failingOdds);
        var odds = Bracket.Secant(new ExcessByOdds(this, radio, whenFresh), safe: 0, over: mostOdds, Tolerance);
        return Ending(odds, mostStaleness);
    }

    public override double? LeastFreshSnr(Radio radio) => TolerableStaleness(radio) is null ? null : LeastSnr(radio, 0);

    public override Func<double, double> LeastSnrs(Radio radio, double thresholdStaleness) =>
        staleness => LeastSnr(radio, OddsOf(Math.Min(staleness, thresholdStaleness)));

    /// <summary>It needs no table, and allocates nothing.</summary>
    public override ModeSolver Tabulated(double estimationError, AgeTable ages) => this;

    /// <summary>The staleness at which a step ends, from the odds that it tolerates.</summary>
    protected virtual double Ending(double odds, double? mostStaleness) => (1 - StalenessMargin) * odds / (1 + odds);

    /// <summary>A staleness of 1 leaves no signal.</summary>
    protected virtual double OddsOf(double staleness) => Math.Min(staleness / (1 - staleness), 1e100);

    /// <summary>The bound, to the digits that a search needs.</summary>
    protected abstract double Chance(Radio radio, double odds);

    /// <summary>Odds at which the mode fails; none if a fresh estimate plainly does.</summary>
    protected abstract double? FailingOdds(Radio radio);

    /// <summary>A 1/γ at which the mode fails.</summary>
    protected abstract double FailingNoise(Radio radio, double odds);

    private double Excess(Radio radio, double odds) => Bracket.Excess(Chance(radio, odds), Target);

    private double LeastSnr(Radio radio, double odds)
    {
        var safe = 1 / radio.Snr;
        return ExcessAt(safe) > -PowerTolerance
            ? radio.Snr
            : 1 / Bracket.Secant(ExcessAt, safe, over: Math.Max(FailingNoise(radio, odds), safe), PowerTolerance);

        double ExcessAt(double noise) => Excess(radio with { Snr = 1 / noise }, odds);
    }

    private readonly record struct ExcessByOdds(SearchingSolver Solver, Radio Radio, double WhenFresh) : Bracket.IExcess
    {
        public double At(double x) => x == 0 ? WhenFresh : Solver.Excess(Radio, odds: x);
    }
}
