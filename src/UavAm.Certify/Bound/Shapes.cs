using System.Collections.Concurrent;
using System.Numerics;

namespace UavAm.Certify;

/// <summary>The checker's own constellations, built place by place where the planner goes label by label.</summary>
internal static class Shapes
{
    private static readonly ConcurrentDictionary<(Modulation Modulation, int Rate), Lazy<Pairs>[]> Known = new();

    public static Lazy<Pairs>[] PairsOf(Modulation modulation, int rate) => Known.GetOrAdd(
        (modulation, rate),
        _ => modulation == Modulation.Psk
            ? Pairs.OnCircle(1 << rate)
            : Normalised(Grid(rate, isCross: modulation == Modulation.CrossQam)));

    public static int Gray(int place) => place ^ (place >> 1);

    /// <summary>QAM on odd whole coordinates, in label order.</summary>
    public static Complex[] Grid(int rate, bool isCross)
    {
        var (rows, columns) = (1 << (rate / 2), 1 << (rate - rate / 2));
        var points = new Complex[rows * columns];
        for (var place = 0; place < points.Length; place++)
        {
            var (column, row) = Math.DivRem(place, rows);
            var (x, y) = (2 * column + 1 - columns, 2 * row + 1 - rows);
            if (isCross && columns > rows && rate >= 5 && 4 * Math.Abs(x) > 3 * columns)
            {
                (x, y) = 2 * Math.Abs(y) > rows
                    ? (x - Math.Sign(x) * rows, Math.Sign(y) * columns - y)
                    : (Math.Sign(x) * columns - x, y + Math.Sign(y) * rows);
            }

            points[Gray(column) * rows + Gray(row)] = new(x, y);
        }

        return points;
    }

    // The energies are small whole numbers, so their sum is exact.
    private static Lazy<Pairs>[] Normalised(Complex[] grid) => Pairs.InPlane(grid, (Interval)grid.Length / grid.Sum(Pairs.Norm));
}
