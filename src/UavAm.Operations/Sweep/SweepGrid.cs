namespace UavAm.Operations;

/// <summary>Every combination of the varied keys. The last key runs fastest.</summary>
internal sealed record SweepGrid(ScenarioDraft Unvaried, IReadOnlyList<SweepAxis> Axes, int Count)
{
    private const int MostPoints = 10_000_000;

    public IEnumerable<Column> KeyColumns => Axes.Select(axis => new Column(axis.Key, "g10"));

    public IReadOnlyList<Column> Columns => [.. KeyColumns, .. SweepPoint.Columns];

    /// <summary>The files and the flags, with no key varied.</summary>
    public ScenarioSettings Basis => Unvaried.Settings;

    /// <summary>Enough of the points, valid or not, to tell whether a key matters at any.</summary>
    public IEnumerable<ScenarioSettings> Corners => Axes
        .Aggregate(
            Enumerable.Repeat(Unvaried, 1),
            (drafts, axis) => drafts.SelectMany(draft => axis.Kinds.Select(value => axis.Set(draft, value))))
        .Select(draft => draft.Settings);

    public static Either<PlanError, SweepGrid> Of(ScenarioDraft basis, List<SweepAxis> axes, int most = MostPoints)
    {
        var points = axes.Aggregate(1.0, (count, axis) => count * axis.Count);
        if (points > most)
        {
            return InvalidInput.Of(new("the grid", $"{points:0} points", $"at most {most}"));
        }

        if (axes.CountBy(axis => axis.ScenarioKeyName).FirstOrDefault(key => key.Value > 1).Key is { } twice)
        {
            return InvalidInput.Of(new("`vary`", $"given twice for {twice}", "given once for a key"));
        }

        var grid = new SweepGrid(basis, axes, (int)points);
        var probes = axes.SelectMany((axis, place) => axis.Probes.Select(value => grid.Probe(place, value)));
        return probes.Gather().Map(_ => grid);
    }

    public IEnumerable<SweepPoint> Run(long? threads) =>
        InOrder.Map(Enumerable.Range(0, Count), pieceSize: 1, threads, PointAt);

    public Field[] KeysAt(int number) => [.. IndicesAt(number).Select((index, place) => Axes[place].Value(index))];

    public Either<PlanError, Scenario> ScenarioAt(int number) => ScenarioAt(IndicesAt(number).ElementAt);

    private SweepPoint PointAt(int number) => SweepPoint.Of(KeysAt(number), ScenarioAt(number));

    private int[] IndicesAt(int number)
    {
        var indices = new int[Axes.Count];
        for (var place = Axes.Count - 1; place >= 0; place--)
        {
            indices[place] = number % (int)Axes[place].Count;
            number /= (int)Axes[place].Count;
        }

        return indices;
    }

    private Either<PlanError, Scenario> ScenarioAt(Func<int, int> indexOnAxis)
    {
        var draft = Unvaried;
        foreach (var (place, axis) in Axes.Index())
        {
            draft = axis.Set(draft, indexOnAxis(place));
        }

        return draft.Validate();
    }

    /// <summary>
    /// A value that is bad beside both the first and the last values of the other keys is a mistake.
    /// One that only clashes with some becomes a row.
    /// </summary>
    private Either<PlanError, Scenario> Probe(int probed, int value)
    {
        var besideFirst = ScenarioAt(place => place == probed ? value : 0);
        if (besideFirst.IsRight)
        {
            return besideFirst;
        }

        var besideLast = ScenarioAt(place => place == probed ? value : Axes[place].Last);
        return besideLast.IsRight ? besideLast : besideFirst;
    }
}
