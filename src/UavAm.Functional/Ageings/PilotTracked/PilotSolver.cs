namespace UavAm.Functional;

/// <summary>A bound with pilots against its limit. Its odds are L/C², of the share that has faded.</summary>
internal abstract class PilotSolver(Mode mode, Bursts bursts) : SearchingSolver(mode)
{
    /// <summary>The mode fails wherever N/Noise + V/Fade is 1 or more, whatever else disturbs it.</summary>
    public abstract (double Noise, double Fade) Failing { get; }

    protected Bursts Bursts => bursts;

    /// <summary>With a strong line of sight, a mode may outlast all the fading that there is.</summary>
    protected override double Ending(double odds, double? mostStaleness) => odds >= OddsOf(1)
        ? 1
        : Math.Min(base.Ending(odds, mostStaleness) / bursts.Scatter.Most, 1);

    protected override double OddsOf(double staleness) => base.OddsOf(bursts.Scatter.Most * staleness);

    protected override double Chance(Radio radio, double odds) => Chance(bursts.At(radio, odds));

    protected abstract double Chance(in Bursts.Errors errors);

    /// <summary>N and V are both straight lines in the odds.</summary>
    protected override double? FailingOdds(Radio radio)
    {
        var fresh = bursts.At(radio, odds: 0);
        if (PlainlyFails(fresh))
        {
            return null;
        }

        var room = 1 - fresh.Noise / Failing.Noise - fresh.Fade / Failing.Fade;
        return Math.Min(room / (fresh.Noise / Failing.Noise + 1 / (radio.Gain * Failing.Fade)), OddsOf(1));
    }

    /// <summary>N is proportional to 1/γ.</summary>
    protected override double FailingNoise(Radio radio, double odds)
    {
        var unit = bursts.At(radio with { Snr = 1 }, odds);
        return (1 - unit.Fade / Failing.Fade) * Failing.Noise / unit.Noise;
    }

    protected virtual bool PlainlyFails(in Bursts.Errors errors) =>
        errors.Noise / Failing.Noise + errors.Fade / Failing.Fade >= 1;
}
