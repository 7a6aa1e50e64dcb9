namespace UavAm.Functional;

/// <summary>
/// The fading of a line of sight and of rays that are spread over the sphere, after a move of x radians along that
/// line: C = |K + e^(−jx) sin x / x|/(K + 1), at its worst up to x.
/// </summary>
internal sealed class RayFading
{
    private const int Samples = 400;

    private readonly double ricianK;
    private readonly double worstX;

    public RayFading(double ricianKDb)
    {
        ricianK = Decibels.ToRatio(ricianKDb);
        worstX = Generate.LinearSpaced(Samples, 0, Math.PI).MaxBy(At);
    }

    /// <summary>L = 1 − C², which stays under 1.</summary>
    public double FadedAfter(double x) => Math.Clamp(At(Math.Min(x, worstX)), 0, 1 - 1e-12);

    private double At(double x)
    {
        var scattered = Complex.FromPolarCoordinates(x > 0 ? Math.Sin(x) / x : 1, -x);
        return 1 - Math.Pow((ricianK + scattered).Magnitude / (ricianK + 1), 2);
    }
}
