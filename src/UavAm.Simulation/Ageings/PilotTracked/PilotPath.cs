namespace UavAm.Simulation;

/// <summary>The drone's move since the estimate, in radians, at a burst and at the end of its interval.</summary>
/// <param name="Rays">The rays that it moves through.</param>
/// <param name="IsDrawn">Whether a Gaussian number multiplies both moves in each trial.</param>
/// <param name="AtBurst">The move at the burst.</param>
/// <param name="AtEnd">The move at the end.</param>
/// <param name="Shared">The correlation of what has faded in at the two.</param>
/// <param name="Turn">The deviation of a phase between the two that the rays do not give.</param>
internal sealed record PilotPath(
    OpposedRays Rays, bool IsDrawn, double AtBurst, double AtEnd, double Shared, double Turn)
{
    /// <summary>The share of an antenna's power that has faded in at the burst, and is gone again at the end.</summary>
    public double Own => (1 - Shared * Shared) * Math.Pow(Math.Sin(AtBurst), 2);

    public static PilotPath Of(ScenarioSettings settings, Autocorrelation acf, double ageS)
    {
        var sinceS = Math.Min(settings.IntervalUs / 1e6, ageS);
        var ofOscillators = Math.Tau * settings.LinewidthHz * sinceS;
        if (!settings.HasRicianK)
        {
            return Measured(acf, ageS, sinceS, turn: Math.Sqrt(acf.WorstAt(sinceS).Variance + ofOscillators));
        }

        // The move since the burst goes the same way as the whole one, which is the worst.
        var sigma = Math.Sqrt(acf.WorstAt(ageS).Variance);
        var sinceBurst = Math.Sqrt(acf.WorstAt(sinceS).Variance);
        var rays = OpposedRays.Of(settings);

        // K may be any higher one too, and a stronger line of sight turns more.
        var restOfTurn = (1 - rays.Lean * rays.Lean) * sinceBurst * sinceBurst;
        return new(rays, IsDrawn: true, sigma - sinceBurst, sigma, Shared: 1, Math.Sqrt(restOfTurn + ofOscillators));
    }

    /// <summary>
    /// A measured C is the cosine of an angle, which two equal rays give after a move by that angle. The three angles
    /// obey the triangle inequality in any real process, and a table that breaks it is held to it at the burst.
    /// </summary>
    private static PilotPath Measured(Autocorrelation acf, double ageS, double sinceS, double turn)
    {
        var atEnd = AngleAt(ageS);
        var between = AngleAt(sinceS);
        var atBurst = Math.Max(AngleAt(ageS - sinceS), atEnd - between);
        var covariance = Gap(atBurst) + Gap(atEnd) - Gap(atBurst) * Gap(atEnd) - Gap(between); // C_between − C_b C_e
        var shared = atBurst > 0 ? Math.Clamp(covariance / (Math.Sin(atBurst) * Math.Sin(atEnd)), -1, 1) : 1;
        return new(new(Scattered: 0.5), IsDrawn: false, atBurst, atEnd, shared, turn);

        double AngleAt(double lagS) => Math.Asin(Math.Sqrt(acf.WorstAt(lagS).Loss));
    }

    /// <summary>1 − cos, which keeps its digits at a small angle.</summary>
    private static double Gap(double angle) => 2 * Math.Pow(Math.Sin(angle / 2), 2);
}
