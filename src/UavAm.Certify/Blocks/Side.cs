namespace UavAm.Certify;

/// <summary>
/// One half of a <see cref="Piece"/>, by its moments. With t from 0 at the piece's middle to 1 at its end, Mₖ is the
/// integral of tᵏ times the density.
/// </summary>
internal readonly record struct Side(Interval M0, Interval M1, Interval M2, Interval M3)
{
    private static readonly Interval RootTwoPi = (2 * Elementary.Pi).Sqrt();

    // For x from −1 to 1, eˣ = 1 + x + x²/2 + x³ times a number in this range.
    private static readonly Interval OfCube = new(0.13, 0.22);

    /// <summary>For a density that lies in a range throughout, from that range times the side's width.</summary>
    public static Side Level(Interval area) => new(area, area / 2, area / 3, area / 4);

    /// <summary>
    /// Of x ~ N(0, 1), from one place up to another on the same side of 0. A weight multiplies its density.
    /// </summary>
    public static Side Normal(double from, double to, double weight)
    {
        var width = to - from;
        var magnitudes = new Interval(from, to).Abs();
        var level = Level(width * Density(magnitudes));

        // By parts, as φ′ = −xφ. On a narrow side these have few digits, where the density's range has many.
        var atEnd = Density(to);
        var m0 = level.M0.Meet(Gaussian.Q(magnitudes.Low) - Gaussian.Q(magnitudes.High));
        var m1 = level.M1.Meet((Density(from) - atEnd - from * m0) / width);
        var m2 = level.M2.Meet((m0 / width - atEnd - from * m1) / width);
        var m3 = level.M3.Meet((2 * m1 / width - atEnd - from * m2) / width);
        return new(weight * m0, weight * m1, weight * m2, weight * m3);
    }

    /// <summary>The integral of exp(g t) times the density, where g may vary within a range from −1 to 1.</summary>
    public Interval OfExp(Interval g) => new(At(g.Low).Low, At(g.High).High);

    private static Interval Density(Interval x) => Elementary.Exp(-x.Square() / 2) / RootTwoPi;

    private Interval At(Interval g) => M0 + g * (M1 + g * (M2 / 2 + g * OfCube * M3));
}
