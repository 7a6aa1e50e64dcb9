namespace UavAm.Functional;

/// <summary>A log's moves over one age, as turns of the phase.</summary>
internal sealed class Turns(Moves all, double waveNumber, Vector3D? lineOfSight)
{
    // The search for the worst direction looks at this many of the longest moves, and at about as many of the rest.
    private const int Searched = 4096;
    private const double GoldenShare = 0.618033988749895;

    private readonly (Vector3D Move, double Count)[] few = Thinned(all);

    /// <summary>A chance of failing after a move, from its turn and from its whole length in radians.</summary>
    public delegate double Chance(double theta, double length);

    public double Most { get; } = waveNumber * all.Max(move => move.Length);

    /// <summary>The longest moves, and an even sample of the rest, each with the number that it stands for.</summary>
    public static (Vector3D Move, double Count)[] Thinned(Moves moves)
    {
        var lengths = moves.Select(move => (float)move.Length).ToArray();
        Array.Sort(lengths);
        var longAbove = lengths[Math.Max(moves.Count - Searched, 0)];
        var share = Math.Min((double)Searched / moves.Count, 1);

        // Multiples of the golden ratio fall evenly, and in step with no vibration.
        return
        [
            .. from each in moves.Index()
               let isLong = (float)each.Item.Length > longAbove
               where isLong || each.Index * GoldenShare % 1 < share
               select (each.Item, isLong ? 1 : 1 / share),
        ];
    }

    /// <summary>The mean chance along a direction, once every move has grown by a factor.</summary>
    public double Mean(Chance chance, Vector3D unit, double factor) =>
        all.Average(move => After(move, chance, unit, factor));

    public Vector3D Worst(Chance chance, double factor) => Directions.Worst(
        lineOfSight, all, unit => few.Sum(each => each.Count * After(each.Move, chance, unit, factor)));

    private double After(Vector3D move, Chance chance, Vector3D unit, double factor) =>
        chance(theta: factor * waveNumber * move.Dot(unit), length: factor * waveNumber * move.Length);
}
