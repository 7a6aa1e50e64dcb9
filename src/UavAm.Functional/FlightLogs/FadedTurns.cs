namespace UavAm.Functional;

/// <summary>
/// A chance of failing against a move's turn and its length, which sets the fading. It has a table of turns for each
/// length of a grid, made when it is first needed.
/// </summary>
/// <param name="tableAt">The table for the fading of a length, up to some turn.</param>
/// <param name="leastLength">A length whose fading is lost in the noise.</param>
internal sealed class FadedTurns(Func<double, double, Func<double, double>> tableAt, double leastLength)
{
    // The lengths lie this far apart, in nepers.
    private const double GridStep = 0.1;

    private readonly Dictionary<int, Func<double, double>> tables = [];

    /// <summary>Between two lengths, the chance's logarithm is straight in one over the fading's variance.</summary>
    public double At(double theta, double length)
    {
        var place = Math.Log(Math.Clamp(length, Math.Min(leastLength, Math.PI), Math.PI)) / GridStep;
        var below = (int)Math.Floor(place);
        var share = (1 - Math.Exp(-2 * GridStep * (place - below))) / (1 - Math.Exp(-2 * GridStep));
        return Math.Pow(TableAt(below)(theta), 1 - share) * Math.Pow(TableAt(below + 1)(theta), share);
    }

    private Func<double, double> TableAt(int place) => tables.TryGetValue(place, out var table)
        ? table
        : tables[place] = tableAt(Math.Exp(place * GridStep), Math.Exp((place + 1) * GridStep));
}
