namespace UavAm.Functional;

/// <summary>
/// A bound that is inverted by a search. It is nearly linear in the noise and in a wear that rises with the staleness,
/// as <see cref="Bracket.Excess"/> measures it, so the secant method needs few steps.
/// </summary>
internal abstract class SearchingSolver(Mode mode) : ModeSolver(mode)
{
    // Past this wear a staleness has too few digits for a proof. Only a limit of about ½ tolerates more.
    protected const double MostWear = 1e9;

    protected const double StalenessMargin = 1e-15;

    /// <summary>The mode holds while the bound is at most this.</summary>
    protected abstract double Target { get; }

    /// <summary>How far below 0 the search for a staleness may leave the excess.</summary>
    protected abstract double Tolerance { get; }

    /// <summary>The same for a power. The continuous power is integrated, so it needs every digit there is.</summary>
    protected virtual double PowerTolerance => 1e-8;

    /// <summary>A part of the bound that never changes. A search leaves it out, as the rest is straighter.</summary>
    protected virtual double Floor => 0;

    public override double Bound(Radio radio, double staleness) => Chance(radio, WearOf(staleness));

    public override double? TolerableStaleness(Radio radio, double? mostStaleness = null)
    {
        if (FailingWear(radio) is not { } failingWear || Excess(radio, wear: 0) is not (<= 0 and var whenFresh))
        {
            return null;
        }

        var mostWear = Math.Min(mostStaleness is { } most ? WearOf(most) : MostWear, failingWear);
        var wear = Bracket.Secant(new ExcessByWear(this, radio, whenFresh), safe: 0, over: mostWear, Tolerance);
        return Ending(wear, mostStaleness);
    }

    public override double? LeastFreshSnr(Radio radio) => TolerableStaleness(radio) is null ? null : LeastSnr(radio, 0);

    public override Func<double, double> LeastSnrs(Radio radio, double thresholdStaleness) =>
        staleness => LeastSnr(radio, WearOf(Math.Min(staleness, thresholdStaleness)));

    /// <summary>It needs no table, and allocates nothing.</summary>
    public override ModeSolver Tabulated(double estimationError, AgeTable ages) => this;

    /// <summary>The staleness at which a step ends, from the wear that it tolerates.</summary>
    protected virtual double Ending(double wear, double? mostStaleness) => (1 - StalenessMargin) * wear / (1 + wear);

    /// <summary>Unless a bound has a better one, the odds of the staleness. At 1 no signal is left.</summary>
    protected virtual double WearOf(double staleness) => Math.Min(staleness / (1 - staleness), 1e100);

    /// <summary>The bound, to the digits that a search needs.</summary>
    protected abstract double Chance(Radio radio, double wear);

    /// <summary>A wear at which the mode fails; none if a fresh estimate plainly does.</summary>
    protected abstract double? FailingWear(Radio radio);

    /// <summary>A 1/γ at which the mode fails.</summary>
    protected abstract double FailingNoise(Radio radio, double wear);

    private double Excess(Radio radio, double wear) =>
        Bracket.Excess(Math.Max(Chance(radio, wear) - Floor, 0), Target - Floor);

    private double LeastSnr(Radio radio, double wear)
    {
        var safe = 1 / radio.Snr;
        var atMost = Excess(radio, wear);
        return atMost > -PowerTolerance
            ? radio.Snr
            : 1 / Bracket.Secant(ExcessAt, safe, over: Math.Max(FailingNoise(radio, wear), safe), PowerTolerance);

        double ExcessAt(double noise) => noise == safe ? atMost : Excess(radio with { Snr = 1 / noise }, wear);
    }

    private readonly record struct ExcessByWear(SearchingSolver Solver, Radio Radio, double WhenFresh) : Bracket.IExcess
    {
        public double At(double x) => x == 0 ? WhenFresh : Solver.Excess(Radio, wear: x);
    }
}
