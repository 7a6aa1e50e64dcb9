namespace UavAm.Functional;

/// <summary>
/// A bound with pilots against its limit. It is nearly linear in N and V, as <see cref="Bracket.Excess"/> measures it,
/// so the secant method needs few steps, and the prepared planner no table.
/// </summary>
internal abstract class PilotSolver(Mode mode, Bursts bursts) : ModeSolver(mode)
{
    // The continuous power is integrated, so it needs every digit.
    private const double PowerTolerance = 1e-12;

    // Past these odds a staleness has too few digits for a proof. Only an outage of about ½ tolerates more.
    private const double MostOdds = 1e9;
    private const double StalenessMargin = 1e-15;

    /// <summary>The mode fails wherever N/Noise + V/Fade is 1 or more, whatever else disturbs it.</summary>
    public abstract (double Noise, double Fade) Failing { get; }

    /// <summary>The mode holds while the bound is at most this.</summary>
    protected abstract double Target { get; }

    /// <summary>How far below 0 the search for a staleness may leave the excess.</summary>
    protected abstract double Tolerance { get; }

    protected Bursts Bursts => bursts;

    public override double? TolerableStaleness(Radio radio, double? mostStaleness = null)
    {
        var fresh = bursts.At(radio, odds: 0);
        if (PlainlyFails(fresh) || Excess(fresh) is not (<= 0 and var excessWhenFresh))
        {
            return null;
        }

        // N and V are both straight lines in the odds.
        var room = 1 - fresh.Noise / Failing.Noise - fresh.Fade / Failing.Fade;
        var failingOdds = room / (fresh.Noise / Failing.Noise + 1 / (radio.Gain * Failing.Fade));
        var mostOdds = Math.Min(mostStaleness is { } most ? OddsOf(most) : MostOdds, failingOdds);
        var odds = Bracket.Secant(new ExcessByOdds(this, radio, excessWhenFresh), safe: 0, over: mostOdds, Tolerance);
        return (1 - StalenessMargin) * odds / (1 + odds);
    }

    public override double? LeastFreshSnr(Radio radio) => TolerableStaleness(radio) is null ? null : LeastSnr(radio, 0);

    public override Func<double, double> LeastSnrs(Radio radio, double thresholdStaleness) =>
        staleness => staleness < thresholdStaleness ? LeastSnr(radio, OddsOf(staleness)) : radio.Snr;

    /// <summary>A staleness of 1 leaves no signal.</summary>
    protected static double OddsOf(double staleness) => Math.Min(staleness / (1 - staleness), 1e100);

    /// <summary>The bound, to the digits that a search needs.</summary>
    protected abstract double Chance(in Bursts.Errors errors);

    protected virtual bool PlainlyFails(in Bursts.Errors errors) =>
        errors.Noise / Failing.Noise + errors.Fade / Failing.Fade >= 1;

    private double Excess(in Bursts.Errors errors) => Bracket.Excess(Chance(errors), Target);

    /// <summary>The search is over 1/γ, to which N is proportional.</summary>
    private double LeastSnr(Radio radio, double odds)
    {
        var unit = bursts.At(radio with { Snr = 1 }, odds);
        var failing = (1 - unit.Fade / Failing.Fade) * Failing.Noise / unit.Noise;
        var safe = 1 / radio.Snr;
        return 1 / Bracket.Secant(ExcessAt, safe, over: Math.Max(failing, safe), PowerTolerance);

        double ExcessAt(double noise) => Excess(bursts.At(radio with { Snr = 1 / noise }, odds));
    }

    private readonly record struct ExcessByOdds(PilotSolver Solver, Radio Radio, double WhenFresh) : Bracket.IExcess
    {
        public double At(double x) => x == 0 ? WhenFresh : Solver.Excess(Solver.Bursts.At(Radio, odds: x));
    }
}
