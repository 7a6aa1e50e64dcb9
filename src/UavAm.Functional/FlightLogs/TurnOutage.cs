namespace UavAm.Functional;

/// <summary>The chance that a block's SINR is under its mode's, when the channel has turned by a known angle.</summary>
internal static class TurnOutage
{
    private const int Nodes = 48;

    // Noise past this many deviations has a chance of under 1e-38.
    private const double Reach = 13;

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
}
