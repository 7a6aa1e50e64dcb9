namespace UavAm.Functional;

/// <summary>
/// When an MCS loses a block (docs/mathematics.md §16). It does so with the chance Q(Q⁻¹(0.1) + (SINR − T)/s), in
/// dB. That is an outage at a threshold which is itself Gaussian: T + s(Z − Q⁻¹(0.1)) dB. A plain outage has s = 0.
/// </summary>
/// <param name="MinSinr">T, as a ratio.</param>
/// <param name="SlopeDb">s.</param>
/// <param name="Limit">The highest chance allowed.</param>
internal readonly record struct ErrorCurve(double MinSinr, double SlopeDb, double Limit)
{
    /// <summary>The share of a limit that a plan aims at, where the checker must enclose a double integral.</summary>
    public const double Aim = 0.99;

    // What is left out of a mean, as a share of it or of the limit.
    private const double Negligible = 1e-5;
    private const double SlightLeap = 1e-3;

    // A parabola's three Z are as far apart as those of Gauss–Hermite. The limits say when it is trusted.
    private const double Apart = Constants.Sqrt3;
    private const double MostMiss = 0.1;
    private const double MostBend = 0.05;
    private const double NearPeak = 0.6;
    private const int MostParabolas = 2;

    // At its own SINR an MCS loses a tenth of its blocks.
    private static readonly double AtThreshold = Special.InverseQ(0.1);

    // Panels of Z, as distances under the last one. They are narrow there if the outage's leap to 1 counts.
    private static readonly double[] NarrowEdges = [0, 0.03, 0.2, 0.8, 2, 3.4, 4.8, 6.2, 7.6, 9, 10.5, 12];
    private static readonly double[] EvenEdges = [0, 1.5, 3, 4.5, 6, 7.5, 9, 10.5, 12];
    private static readonly (double Place, double Weight)[] Nodes = Quadrature.GaussLegendre(order: 4);

    // s, in nepers of the SINR.
    private readonly double width = SlopeDb * Constants.Ln10 / 10;
    private readonly double mostZ = Special.InverseQ(Negligible * Limit);

    /// <summary>The chance that the SINR is under a threshold. It rises with that threshold.</summary>
    internal interface IOutage
    {
        double At(double sinr);
    }

    public bool IsStep => SlopeDb == 0;

    /// <summary>An outage over this, at the SINR <see cref="SureSinr"/>, is enough to pass the limit.</summary>
    public double SureOutage => IsStep ? Limit : Limit / Special.Q(-1);

    /// <summary>The threshold at Z = −1.</summary>
    public double SureSinr => SinrAt(-1);

    /// <summary>What a plan is held to: with the scenario's margin, and under an outage with no slope.</summary>
    public static ErrorCurve Planned(CodedMode mode, ScenarioSettings link) =>
        Of(mode with { MinSinrDb = mode.MinSinrDb + link.MarginDb }, link);

    /// <summary>What counts as a failure of the modem itself, which has no margin.</summary>
    public static ErrorCurve Of(CodedMode mode, ScenarioSettings link) => new(
        Decibels.ToRatio(mode.MinSinrDb),
        link.Outage is null ? link.SlopeOf(mode) : 0,
        link.Limit.Chance);

    /// <summary>The same curve at a higher SINR.</summary>
    public ErrorCurve Raised(double margin) => this with { MinSinr = MinSinr * margin };

    /// <summary>The chance of losing a block that has an SINR.</summary>
    public double LostAt(double sinr) => IsStep ? Convert.ToDouble(sinr < MinSinr) : Special.Q(ZOf(sinr));

    /// <summary>The mean of an outage over Z.</summary>
    /// <param name="outage">The outage.</param>
    /// <param name="mostSinr">What the link has with nothing but its noise. From there on, the outage is 1.</param>
    public double Mean<T>(in T outage, double mostSinr)
        where T : struct, IOutage
    {
        if (IsStep)
        {
            return mostSinr > MinSinr ? outage.At(MinSinr) : 1;
        }

        var leapZ = ZOf(mostSinr);
        return leapZ > mostZ ? ByParabola(outage) ?? ByPanels(outage, mostZ) : ByPanels(outage, leapZ);
    }

    /// <summary>
    /// Laplace's method. A parabola through ln(outage) at three Z has its mean in closed form. That is the answer if
    /// those Z lie around the integrand's peak, and the parabola also meets the outage at the last Z that counts.
    /// </summary>
    private double? ByParabola<T>(in T outage)
        where T : struct, IOutage
    {
        var beyond = Negligible * Limit;
        var atMostZ = outage.At(SinrAt(mostZ));
        if (atMostZ <= beyond)
        {
            return atMostZ + beyond;
        }

        var centre = 0.0;
        for (var tries = 0; tries < MostParabolas && centre + Apart + 1 < mostZ; tries++)
        {
            var low = Math.Log(outage.At(SinrAt(centre - Apart)));
            var middle = Math.Log(outage.At(SinrAt(centre)));
            var high = Math.Log(outage.At(SinrAt(centre + Apart)));
            var slope = (high - low) / (2 * Apart);
            var bend = (high - 2 * middle + low) / (Apart * Apart);

            var toLast = mostZ - centre;
            var miss = middle + slope * toLast + bend * toLast * toLast / 2 - Math.Log(atMostZ);
            if (!(Math.Abs(miss) <= MostMiss && Math.Abs(bend) <= MostBend))
            {
                return null;
            }

            // With the density's −Z²/2, the parabola peaks this far from the centre.
            var toPeak = (slope - centre) / (1 - bend);
            if (Math.Abs(toPeak) <= NearPeak)
            {
                var atPeak = middle - centre * centre / 2 + (slope - centre) * toPeak / 2;
                return Math.Min(Math.Exp(atPeak) / Math.Sqrt(1 - bend) + beyond, 1);
            }

            centre += toPeak;
        }

        return null;
    }

    /// <summary>Gauss–Legendre panels, from the Z past which the outage counts as 1 downwards.</summary>
    private double ByPanels<T>(in T outage, double lastZ)
        where T : struct, IOutage
    {
        var mean = Special.Q(lastZ);
        var mostBelow = 1 - mean;
        var edges = mean > SlightLeap * Limit ? NarrowEdges : EvenEdges;
        for (var edge = 1; edge < edges.Length && mostBelow > Negligible * Math.Max(mean, Limit); edge++)
        {
            var panel = edges[edge] - edges[edge - 1];
            var lowest = 0.0;
            foreach (var (place, weight) in Nodes)
            {
                var z = lastZ - edges[edge - 1] - place * panel;
                lowest = outage.At(SinrAt(z));
                mean += weight * panel * Special.NormalDensity(z) * lowest;
            }

            mostBelow = lowest * Special.Q(edges[edge] - lastZ);
        }

        return Math.Min(mean + mostBelow, 1);
    }

    private double SinrAt(double z) => MinSinr * Math.Exp(width * (z - AtThreshold));

    private double ZOf(double sinr) => AtThreshold + Math.Log(sinr / MinSinr) / width;
}
