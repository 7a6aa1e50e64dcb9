using MathNet.Numerics.Distributions;

namespace UavAm.Simulation;

/// <summary>
/// The bit errors of independent trials: their sum, and the sum of their squares.
/// A trial is a symbol, or a whole frame.
/// </summary>
internal readonly record struct Tally(long Errors, double Squares)
{
    private const double Z975 = 1.959963984540054;

    // From this shape on MathNet's inverse is slow, and the Wilson–Hilferty cube is right to six digits.
    private const double LargeShape = 300;

    public static Tally operator +(Tally left, Tally right) =>
        new(left.Errors + right.Errors, left.Squares + right.Squares);

    public static Tally Of(long errors) => new(errors, (double)errors * errors);

    public static Tally Between(int sent, int decided) => Of(int.PopCount(sent ^ decided));

    /// <summary>
    /// A 95 % interval for the mean of the sum, from gamma distributions with the observed mean and variance (after Fay
    /// and Feuer). The high end adds one trial in which every bit is wrong, since a short run may not have met one.
    /// </summary>
    public (double Low, double High) Interval(long trials, double bitsPerTrial)
    {
        // Half a trial's worth of doubt keeps the variance positive where every trial came out alike.
        var variance = Squares - (double)Errors * Errors / (trials + 0.5);
        var low = Errors == 0 ? 0 : GammaQuantile(Errors, variance, 0.025, -Z975);
        var high = GammaQuantile(Errors + bitsPerTrial, variance + bitsPerTrial * bitsPerTrial, 0.975, Z975);
        return (low, Math.Min(high, trials * bitsPerTrial));
    }

    private static double GammaQuantile(double mean, double variance, double probability, double z)
    {
        var shape = mean * mean / variance;
        return shape < LargeShape
            ? Gamma.InvCDF(shape, rate: mean / variance, probability)
            : mean * Math.Pow(1 - 1 / (9 * shape) + z / (3 * Math.Sqrt(shape)), 3);
    }
}
