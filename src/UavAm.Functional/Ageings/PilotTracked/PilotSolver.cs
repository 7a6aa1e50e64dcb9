namespace UavAm.Functional;

/// <summary>A bound with pilots against its limit. It is a mean over the cases of the <see cref="Fading"/>.</summary>
internal abstract class PilotSolver(Mode mode, Dmrs dmrs) : SearchingSolver(mode)
{
    /// <summary>The mode fails wherever N/Noise + V/Fade is 1 or more, whatever else disturbs it.</summary>
    public abstract (double Noise, double Fade) Failing { get; }

    protected override double Floor => Fading.Beyond;

    protected Fading Fading => dmrs.Fading;

    public override double Bound(Radio radio, double staleness) =>
        Mean(dmrs, radio, WearOf(staleness), isShown: true);

    /// <summary>With a strong line of sight, a mode may outlast all the fading that there is.</summary>
    protected override double Ending(double wear, double? mostStaleness) =>
        wear >= Fading.MostWear ? 1 : (1 - StalenessMargin) * Fading.StalenessOf(wear);

    protected override double WearOf(double staleness) => Fading.WearOf(staleness);

    protected override double Chance(Radio radio, double wear) => Mean(dmrs, radio, wear, isShown: false);

    /// <summary>The bound in one case of the fading. One that is not shown needs only a search's digits.</summary>
    protected abstract double Chance(in Dmrs.Errors errors, int index, bool isShown);

    /// <summary>N and V are straight lines in L/C². What fails in the least faded case fails in all.</summary>
    protected override double? FailingWear(Radio radio)
    {
        var fresh = dmrs.At(radio, index: 0, wear: 0);
        if (PlainlyFails(fresh))
        {
            return null;
        }

        var room = 1 - fresh.Noise / Failing.Noise - fresh.Fade / Failing.Fade;
        return Fading.WearUntil(odds: room / (fresh.Noise / Failing.Noise + 1 / (radio.Gain * Failing.Fade)));
    }

    /// <summary>N is proportional to 1/γ.</summary>
    protected override double FailingNoise(Radio radio, double wear)
    {
        var unit = dmrs.At(radio with { Snr = 1 }, index: 0, wear);
        return (1 - unit.Fade / Failing.Fade) * Failing.Noise / unit.Noise;
    }

    protected virtual bool PlainlyFails(in Dmrs.Errors errors) =>
        errors.Noise / Failing.Noise + errors.Fade / Failing.Fade >= 1;

    private double Mean(in Dmrs between, Radio radio, double wear, bool isShown)
    {
        var mean = Fading.Beyond;
        for (var index = 0; index < Fading.Chances.Length; index++)
        {
            mean += Fading.Chances[index] * Math.Min(Chance(between.At(radio, index, wear), index, isShown), 1);
        }

        return mean;
    }
}
