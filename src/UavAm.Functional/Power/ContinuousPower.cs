namespace UavAm.Functional;

/// <summary>P_min(t) of (24) over one span of R(t).</summary>
internal sealed class ContinuousPower(RateSpan span, RateBound rate, Radio radio, Autocorrelation acf)
{
    // The Lobatto rule's error, which the Gauss rule's lies well under. 1e-5 is 0.00004 dB.
    private const double QuadratureError = 1e-5;

    private readonly ScenarioSettings settings = acf.Scenario.Settings;
    private readonly Radio useful = rate.Useful(radio, span.Loss);

    public RateSpan Span => span;

    public double DbmAt(double ageS)
    {
        var loss = acf.WorstLoss(ageS);
        var snr = loss < span.Loss ? rate.LeastSnr(useful, loss, FirstGuess(loss)) : useful.Snr;
        return Math.Max(settings.MaxPowerDbm + Decibels.FromRatio(snr / radio.Snr), settings.MinPowerDbm ?? double.NegativeInfinity);
    }

    /// <summary>The integrals of the power over the span, in milliwatts and in dBm.</summary>
    public (double MilliwattS, double DbmS) Integrals()
    {
        var known = new Dictionary<double, double>();
        return (
            Quadrature.Integrate(ageS => Decibels.ToRatio(Dbm(ageS)), span.StartS, span.EndS, QuadratureError, 0),
            Quadrature.Integrate(Dbm, span.StartS, span.EndS, 0, 5 * QuadratureError * (span.EndS - span.StartS)));

        double Dbm(double ageS) => known.TryGetValue(ageS, out var dbm) ? dbm : known[ageS] = DbmAt(ageS);
    }

    /// <summary>
    /// (17) for PSK. In (17), 1/γ is a straight line in the loss; for QAM that line is drawn from (17) at a fresh estimate
    /// to the maximum power at C_n.
    /// </summary>
    public double FirstGuess(double loss) =>
        rate.Bound.HasConstantEnergy ? rate.ApproximateSnr(radio, loss) : 1 / double.Lerp(1 / rate.ApproximateSnr(radio, 0), 1 / useful.Snr, loss / span.Loss);
}
