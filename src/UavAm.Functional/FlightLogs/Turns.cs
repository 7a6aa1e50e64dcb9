namespace UavAm.Functional;

/// <summary>A log's moves over one age, as turns of the phase.</summary>
internal sealed class Turns(Moves all, double waveNumber, Vector3D? lineOfSight)
{
    // The search for the worst direction looks at this many of the longest moves, and at about as many of the rest.
    private const int Searched = 4096;
    private const double GoldenShare = 0.618033988749895;

    private readonly (Vector3D Move, double Count)[] few = Thinned(all);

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

    /// <summary>The mean chance along a direction, whose length multiplies every move.</summary>
    public double Mean(Func<double, double> chance, Vector3D direction) =>
        all.Average(move => chance(waveNumber * move.Dot(direction)));

    public Vector3D Worst(Func<double, double> chance, double factor) => Directions.Worst(
        lineOfSight, all, unit => few.Sum(each => each.Count * chance(factor * waveNumber * each.Move.Dot(unit))));
}
