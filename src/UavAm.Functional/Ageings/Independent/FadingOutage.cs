namespace UavAm.Functional;

/// <summary>
/// The outage under (3), exp(−r²a/b), where r² + e²(1 + r)² = 1/T − 1/a. The MCS holds while r² ≥ Λb/a, with
/// Λ = −ln(outage). For a known r that is a straight line in the staleness and in 1/γ, so nothing is searched for.
/// </summary>
internal sealed class FadingOutage(Mode mode, double minSinr, double outage, Distortion distortion)
    : ModeSolver(mode)
{
    // These leave the checker room for its rounding: in the outage, in T, and in a staleness near 1.
    private const double Margin = 3e-8;
    private const double SinrMargin = 1e-12;
    private const double StalenessMargin = 4e-15;

    // Power is of no use once all the rest would lower the outage by less than this share.
    private const double LeastWorth = 1e-8;

    private readonly double lambda = -Math.Log(outage * (1 - Margin));
    private readonly double overSinr = 1 / (minSinr * (1 + SinrMargin));

    public static double At(Reception reception, double sinr, Distortion distortion)
    {
        var spare = reception.Signal * distortion.Reach2(1 / sinr - 1 / reception.Signal); // r²a
        return spare > 0 ? Math.Exp(-spare / reception.Smear) : 1;
    }

    public override double Bound(Radio radio, double staleness) =>
        At(radio.At(staleness), minSinr * radio.Margin, distortion);

    /// <summary>The noise adds γ/b to the outage's logarithm, where b/γ is at its greatest with no noise.</summary>
    public override Radio Useful(Radio radio, double staleness)
    {
        var room = overSinr / radio.Margin;
        var known = radio.Gain * (room - distortion.At(distortion.Reach(room, weight: 1)));
        var usefulSnr = (known + lambda * (1 - radio.EstimationError)) / (known * LeastWorth);
        return known > 0 && radio.Snr > usefulSnr ? radio with { Snr = usefulSnr } : radio;
    }

    public override double? LeastFreshSnr(Radio radio) =>
        Room(radio, staleness: 0) > 1 / radio.Snr ? 1 / Room(radio, staleness: 0) : null;

    public override Func<double, double> LeastSnrs(Radio radio, double thresholdStaleness)
    {
        var leastRoom = 1 / Useful(radio, thresholdStaleness).Snr;
        return staleness => 1 / Math.Max(Room(radio, staleness), leastRoom);
    }

    public override ModeSolver Tabulated(double estimationError, AgeTable ages) => this;

    public override double? TolerableStaleness(Radio radio, double? mostStaleness = null)
    {
        // At the threshold, 1/a = (1 − ε)/(γ‖h‖²) + r²/(γΛ), which leaves an equation in r alone.
        var room = overSinr / radio.Margin - (1 - radio.EstimationError) / (radio.Snr * radio.Gain);
        var reach = distortion.Share > 0 ? distortion.Reach(room, weight: 1 + 1 / (radio.Snr * lambda)) : 0;
        var known = radio.Gain * (overSinr / radio.Margin - distortion.At(reach));
        var spare = known - lambda * radio.EstimationError - 1 / radio.Snr;
        var perStaleness = known + lambda * (1 - radio.EstimationError);
        return spare > 0 ? Math.Min((1 - StalenessMargin) * spare / perStaleness, mostStaleness ?? 1) : null;
    }

    /// <summary>The most 1/γ at which the MCS holds: (a/T − a e²(1 + r)² − Λb)/γ, with r² = Λb/a.</summary>
    private double Room(Radio radio, double staleness)
    {
        var known = radio.Gain * (1 - staleness);
        var unknown = lambda * radio.UnknownShare(staleness);
        var distorted = distortion.Share * Math.Pow(Math.Sqrt(known) + Math.Sqrt(unknown), 2);
        return known * overSinr / radio.Margin - distorted - unknown;
    }
}
