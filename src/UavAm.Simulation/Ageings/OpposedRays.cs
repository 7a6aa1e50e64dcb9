namespace UavAm.Simulation;

/// <summary>
/// A line of sight, and scatter that comes straight against it. A move of x radians turns the first by x and the second
/// by −x. Both are Gaussian, and the estimate tells only their sum, so how they divide it is drawn.
/// </summary>
/// <param name="Scattered">p, the scatter's share of the power.</param>
internal readonly record struct OpposedRays(double Scattered)
{
    /// <summary>1 − 2p, the share of the move by which the mean gain turns.</summary>
    public double Lean => 1 - 2 * Scattered;

    /// <summary>2√(p(1 − p)), the deviation of what has faded in after a quarter of a wavelength.</summary>
    public double Spread => 2 * Math.Sqrt(Scattered * (1 - Scattered));

    /// <summary>With the least K that a link counts on. The paper's link has the line of sight alone.</summary>
    public static OpposedRays Of(ScenarioSettings link) =>
        new(link is { HasRicianK: true, MinRicianKDb: { } kDb } ? 1 / (Decibels.ToRatio(kDb) + 1) : 0);

    /// <summary>The gain after a move, from that before it and a CN(0, 1) value that divides it.</summary>
    public Complex After(double move, Complex before, Complex division)
    {
        var shifted = Spread / 2 * division;
        var direct = (1 - Scattered) * before + shifted;
        var scattered = Scattered * before - shifted;
        var turn = Complex.FromPolarCoordinates(1, move);
        return direct * turn + scattered * Complex.Conjugate(turn);
    }

    /// <summary>
    /// The same for a link whose K may be any higher one too. A stronger line of sight fades less and turns more, so
    /// the gain also gets the rest of the whole turn.
    /// </summary>
    public Complex WhollyTurned(double move, Complex before, Complex division) =>
        After(move, before, division) * Complex.FromPolarCoordinates(1, (1 - Lean) * move);
}
