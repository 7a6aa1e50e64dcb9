namespace UavAm.Functional;

/// <summary>The share of lost blocks under (3): the mean of <see cref="FadingOutage"/> over the error curve.</summary>
internal sealed class FadingBler(Mode mode, ErrorCurve curve, Distortion distortion) : SearchingSolver(mode)
{
    protected override double Target => ErrorCurve.Aim * curve.Limit;

    protected override double Tolerance => 1e-6;

    protected override double Ending(double odds, double? mostStaleness) =>
        PhaseBand.Ending(odds, mostStaleness, PhaseBand.Leeway(curve.Limit));

    protected override double Chance(Radio radio, double odds)
    {
        var reception = radio.At(odds / (1 + odds));
        var mostSinr = 1 / (1 / reception.Signal + distortion.Share);
        return curve.Raised(radio.Margin).Mean(new Outage(reception, distortion), mostSinr);
    }

    /// <summary>With no noise the outage is exp(−‖h‖²/(T × odds)).</summary>
    protected override double? FailingOdds(Radio radio) => radio.Gain / curve.SureSinr / -Math.Log(curve.SureOutage);

    protected override double FailingNoise(Radio radio, double odds) => radio.Gain / (1 + odds) / curve.SureSinr;

    private readonly record struct Outage(Reception Reception, Distortion Distortion) : ErrorCurve.IOutage
    {
        public double At(double sinr) => FadingOutage.At(Reception, sinr, Distortion);
    }
}
