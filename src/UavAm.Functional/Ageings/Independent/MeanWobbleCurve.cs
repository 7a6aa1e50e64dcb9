namespace UavAm.Functional;

/// <summary>(25) itself, which is the mean over the vibration's starting phases: C = exp(−D) I₀(W).</summary>
internal sealed record MeanWobbleCurve(Wobble Wobble) : IAcfCurve
{
    public double Staleness(double ageS) => Special.OneMinusExp(2 * Fade(ageS));

    public IReadOnlyList<double>? Peaks(double untilS, double enoughStaleness)
    {
        var enoughFade = -Math.Log(1 - enoughStaleness) / 2;
        return PeakScan.Run(Fade, Curvature, Math.Min(Wobble.HalfCycleS, untilS), untilS, enoughFade);
    }

    /// <summary>−ln C = D − ln I₀(W).</summary>
    public double Fade(double t) => Math.Max(Wobble.D(t) - Special.LogI0(Math.Abs(Wobble.W(t))), 0);

    /// <summary>A bound, between two ages, on |(−ln C)″| = |D″ − r W″ − r′ W′²|, where r = I₁(W)/I₀(W).</summary>
    public double Curvature(double fromS, double toS)
    {
        var most = Wobble.LimitsFrom(fromS);
        var leastW = Math.Max(Math.Abs(Wobble.W(fromS)) - most.WSlope * (toS - fromS), 0);
        var mostR = Math.Min(1, most.W / 2);
        var mostRSlope = 1 / Math.Max(2, leastW * leastW);
        return most.DBend + mostR * most.WBend + mostRSlope * most.WSlope * most.WSlope;
    }
}
