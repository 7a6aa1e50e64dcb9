namespace UavAm.Tests;

/// <summary>
/// The Bessel argument W as (25) prints it, at 28 GHz, and the largest that it and its derivatives get from an age on.
/// </summary>
internal sealed class PrintedWobble(double hz, double mu, double driftMm, double fromS)
{
    private readonly double omega = 2 * Math.PI * hz;
    private readonly double h = 1e-4 / Math.Max(hz, mu);

    public ScenarioSettings Settings =>
        new() { WobbleHz = hz, WobbleDecayPerS = mu, WobbleDriftMm = driftMm };

    public double MostSwing => Most(Swing);

    public double MostSlope => Most(t => (Swing(t + h) - Swing(t - h)) / (2 * h));

    public double MostBend => Most(t => (Swing(t + h) - 2 * Swing(t) + Swing(t - h)) / (h * h));

    /// <summary>D″ = K e^(−μt) cos ωt.</summary>
    public double MostDecayBend => K * Math.Exp(-mu * fromS);

    private double K =>
        Math.Pow(driftMm / 1e3 * 2 * Math.PI * 28e9 / 299_792_458, 2) * (omega * omega + mu * mu) / mu / 2;

    public double Swing(double t) =>
        K
        * (mu * Math.Sin(omega * t) - omega * Math.Cos(omega * t) + omega * Math.Exp(-mu * t))
        / ((omega * omega + mu * mu) * omega);

    private double Most(Func<double, double> f) =>
        MathNet.Numerics.Generate.LinearSpaced(2000, fromS, fromS + 2 / hz).Max(t => Math.Abs(f(t)));
}
