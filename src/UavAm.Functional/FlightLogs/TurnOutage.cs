namespace UavAm.Functional;

/// <summary>The chance that a block is lost when the channel has turned by a known angle.</summary>
/// <param name="Curve">Its MCS.</param>
/// <param name="Noise">The noise, and the held gain's error.</param>
/// <param name="Distortion">Any distortion that is not in the noise.</param>
internal sealed record TurnOutage(ErrorCurve Curve, PhaseNoise Noise, Distortion Distortion)
{
    private const int Nodes = 48;

    // Noise past this many deviations has a chance of under 1e-38.
    private const double Reach = 13;

    // An error curve is cut off at so many of its widths, and a Rice density at so many deviations.
    private const double Far = 7;

    /// <summary>The variance of the held gain's error.</summary>
    public double Own => Noise.Own + Noise.Faded;

    /// <summary>A magnitude of the channel's error past which every block is lost.</summary>
    public double MostError =>
        Math.Sqrt(Math.Max(Spare(Curve.MinSinr * Decibels.ToRatio(-Far * Curve.SlopeDb)), 0));

    public double At(double theta) => Curve.IsStep ? At(theta, Spare(Curve.MinSinr), Own) : OverSize(theta);

    /// <summary>The chance that |e^(jθ) − 1 + e|² passes r², where the held gain's error e has a variance.</summary>
    public static double At(double theta, double spare, double own)
    {
        var turn = 2 * Math.Abs(Math.Sin(theta / 2));
        if (spare < 0 || own == 0)
        {
            return turn * turn > spare ? 1 : 0;
        }

        // In deviations of one part of the error. Its part across the turn is r sin ψ.
        var deviation = Math.Sqrt(own / 2);
        var radius = Math.Sqrt(spare) / deviation;
        var offset = turn / deviation;
        var step = Math.Asin(Math.Min(Reach / radius, 1)) / Nodes;
        var chance = 2 * Special.Q(radius);
        for (var i = 0; i < Nodes; i++)
        {
            var (sine, cosine) = Math.SinCos((i + 0.5) * step);
            var chord = radius * cosine;
            var outside = Special.Q(chord - offset) + Special.Q(chord + offset);
            chance += 2 * Special.NormalDensity(radius * sine) * outside * chord * step;
        }

        return Math.Min(chance, 1);
    }

    /// <summary>r².</summary>
    private double Spare(double sinr) => Distortion.Reach2(1 / sinr - Noise.Thermal);

    /// <summary>The mean of the error curve over the magnitude of e^(jθ) − 1 + e, which has a Rice density.</summary>
    private double OverSize(double theta)
    {
        var turn = 2 * Math.Abs(Math.Sin(theta / 2));
        var deviation = Math.Sqrt(Own / 2);
        if (deviation <= 1e-9 * turn || deviation == 0)
        {
            return LostAt(turn);
        }

        // In deviations. A steeper curve needs more cells.
        var offset = turn / deviation;
        var first = Math.Max(offset - Far, 0);
        var cells = (int)(Nodes * Math.Max(0.75 / Curve.SlopeDb, 1));
        var step = (offset + Far - first) / cells;
        var (lost, all) = Enumerable.Range(0, cells).Aggregate((Lost: 0.0, All: 0.0), (sum, cell) =>
        {
            var size = first + (cell + 0.5) * step;
            var density = size * Math.Exp(Special.LogScaledI0(size * offset) - Math.Pow(size - offset, 2) / 2);
            return (sum.Lost + density * LostAt(size * deviation), sum.All + density);
        });
        return lost / all;
    }

    private double LostAt(double error) => Curve.LostAt(1 / (Noise.Thermal + error * error + Distortion.At(error)));
}
