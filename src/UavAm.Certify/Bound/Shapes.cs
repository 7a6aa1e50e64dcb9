using System.Collections.Concurrent;

namespace UavAm.Certify;

/// <summary>The checker's own constellations, built place by place where the planner goes label by label.</summary>
internal static class Shapes
{
    private static readonly ConcurrentDictionary<(Modulation Modulation, int Rate), Lazy<Pairs>[]> Known = new();

    private static readonly ConcurrentDictionary<(Modulation Modulation, int Rate), TurnedPairs> KnownTurned = new();

    public static Lazy<Pairs>[] PairsOf(Modulation modulation, int rate) =>
        Known.GetOrAdd((modulation, rate), key => Build(key.Modulation, key.Rate));

    public static TurnedPairs TurnedPairsOf(Modulation modulation, int rate) =>
        KnownTurned.GetOrAdd((modulation, rate), _ => modulation == Modulation.Psk
            ? TurnedPairs.OnCircle(1 << rate)
            : OnGrid(modulation, rate, TurnedPairs.InPlane));

    public static int Gray(int place) => place ^ (place >> 1);

    /// <summary>QAM on odd whole coordinates, in label order.</summary>
    public static Complex[] Grid(int rate, bool isCross)
    {
        var rows = 1 << (rate / 2);
        var columns = (1 << rate) / rows;
        var folds = isCross && columns > rows && rate >= 5;
        var points = new Complex[rows * columns];
        for (var column = 0; column < columns; column++)
        {
            for (var row = 0; row < rows; row++)
            {
                var x = 2 * column + 1 - columns;
                var y = 2 * row + 1 - rows;
                var isOuter = 4 * Math.Abs(x) > 3 * columns;
                points[Gray(column) * rows + Gray(row)] = folds && isOuter ? Folded(x, y, columns, rows) : new(x, y);
            }
        }

        return points;
    }

    /// <summary>Where a point of a rectangle's outer eighths goes in the cross: above or below the middle.</summary>
    private static Complex Folded(int x, int y, int columns, int rows)
    {
        var isNearCorner = 2 * Math.Abs(y) > rows;
        return isNearCorner
            ? new(x - Math.Sign(x) * rows, Math.Sign(y) * columns - y)
            : new(Math.Sign(x) * columns - x, y + Math.Sign(y) * rows);
    }

    private static Lazy<Pairs>[] Build(Modulation modulation, int rate) =>
        modulation == Modulation.Psk ? [new(() => Pairs.OnCircle(1 << rate))] : OnGrid(modulation, rate, Pairs.InPlane);

    /// <summary>From the points, and the factor for their squares that makes the mean energy 1.</summary>
    private static T OnGrid<T>(Modulation modulation, int rate, Func<Complex[], Interval, T> make)
    {
        // The energies are small whole numbers, so their sum is exact.
        var grid = Grid(rate, isCross: modulation == Modulation.CrossQam);
        return make(grid, Interval.Exact(grid.Length) / grid.Sum(Pairs.Norm));
    }
}
