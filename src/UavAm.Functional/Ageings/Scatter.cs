namespace UavAm.Functional;

/// <summary>
/// How much of an antenna's power fades as the drone moves (docs/mathematics.md §17). Scattered rays have the share
/// p = 1/(K + 1) of it, and at worst they lie straight against the line of sight.
/// </summary>
/// <param name="Most">4p(1 − p), the share that has faded after a quarter of a wavelength.</param>
internal readonly record struct Scatter(double Most)
{
    /// <summary>The move, in radians, after which the most has faded.</summary>
    public const double WorstMove = Math.PI / 2;

    /// <summary>C² counts as no less than this.</summary>
    public const double LeastLeft = 1e-12;

    public static Scatter Of(ScenarioSettings settings)
    {
        var scattered = settings.MinRicianKDb is { } kDb ? 1 / (Decibels.ToRatio(kDb) + 1) : 0;
        return new(4 * scattered * (1 - scattered));
    }

    /// <summary>L/C² after a move of x radians, where L = 4p(1 − p) sin² min(x, π/2) and C² = 1 − L.</summary>
    public double OddsAfter(double move)
    {
        var sine = Math.Sin(Math.Min(move, WorstMove));
        var faded = Most * sine * sine;
        return faded / Math.Max(1 - faded, LeastLeft);
    }

    /// <summary>The shortest move after which L/C² has some value, or else is at its highest.</summary>
    public double MoveUntil(double odds) => Math.Asin(Math.Sqrt(Math.Min(odds / (1 + odds) / Most, 1)));
}
