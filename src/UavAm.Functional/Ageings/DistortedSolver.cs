namespace UavAm.Functional;

/// <summary>A mode's solver on a link whose distortion counts as noise: 1/γ gains ‖h‖²e².</summary>
internal sealed class DistortedSolver(ModeSolver clean, Distortion distortion) : ModeSolver(clean.Mode)
{
    // Noise under this share of the distortion moves no bound by 1e-8 of itself.
    private const double LeastWorth = 2e-10;

    public static ModeSolver Around(ModeSolver clean, Distortion distortion) =>
        distortion.Share > 0 ? new DistortedSolver(clean, distortion) : clean;

    public override double Bound(Radio radio, double staleness) => clean.Bound(distortion.AsNoise(radio), staleness);

    public override double? TolerableStaleness(Radio radio, double? mostStaleness = null) =>
        clean.TolerableStaleness(distortion.AsNoise(radio), mostStaleness);

    public override Radio Useful(Radio radio, double staleness)
    {
        var distorted = distortion.AsNoise(radio);
        var useful = clean.Useful(distorted, staleness);
        var snr = useful == distorted ? radio.Snr : Undistorted(useful.Snr, radio);
        return radio with { Snr = Math.Min(snr, 1 / (LeastWorth * radio.Gain * distortion.Share)) };
    }

    public override double? LeastFreshSnr(Radio radio) =>
        clean.LeastFreshSnr(distortion.AsNoise(radio)) is { } snr ? Undistorted(snr, radio) : null;

    /// <summary>Taking the distortion out again magnifies an error, so a mean gets no rougher answers.</summary>
    public override Func<double, double> LeastSnrs(Radio radio, double thresholdStaleness)
    {
        var useful = Useful(radio, thresholdStaleness);
        var leastSnr = clean.LeastSnrs(distortion.AsNoise(useful), thresholdStaleness);
        return staleness => Undistorted(leastSnr(staleness), useful);
    }

    public override ModeSolver Tabulated(double estimationError, AgeTable ages) =>
        new DistortedSolver(clean.Tabulated(estimationError, ages), distortion);

    /// <summary>The γ, up to the radio's own, that distortion turns into a given one.</summary>
    private double Undistorted(double snr, Radio radio) =>
        1 / Math.Max(1 / snr - radio.Gain * distortion.Share, 1 / radio.Snr);
}
