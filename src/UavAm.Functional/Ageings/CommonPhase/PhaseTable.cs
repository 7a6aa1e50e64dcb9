namespace UavAm.Functional;

/// <summary>
/// A mode's tolerable σ² under a common phase, for every link (docs/mathematics.md §11). It depends on u, the share
/// of the noise that is the symbol's own, and on the load: the noise over the most that a fresh estimate bears.
/// </summary>
/// <param name="boundary">ρ*(u), which is one over that most.</param>
/// <param name="shares">Rising values of u.</param>
/// <param name="rows">For each, σ² against the load.</param>
internal sealed class PhaseTable(Polyline boundary, double[] shares, Polyline[] rows)
{
    private const int MostRows = 300;

    /// <summary>None if straight lines do not come close enough.</summary>
    public static PhaseTable? Of(UnionSolver fresh, Func<PhaseNoise, double> variance, double leeway, bool hasOwnNoise)
    {
        var mostShare = hasOwnNoise ? 1 : 0;
        var boundary = Polyline.Fit(u => BoundaryFit.Boundary(fresh, u), 0, mostShare, leeway / 8);
        List<(double Share, Polyline Row)> done = [Row(0)];
        Stack<(double Share, Polyline Row)> ahead = hasOwnNoise ? new([Row(1), Row(0.5)]) : [];
        while (ahead.Count > 0 && done.Count + ahead.Count < MostRows)
        {
            var middle = Row((done[^1].Share + ahead.Peek().Share) / 2);
            if (LiesBetween(done[^1].Row, middle.Row, ahead.Peek().Row, leeway))
            {
                done.Add(middle);
                done.Add(ahead.Pop());
            }
            else
            {
                ahead.Push(middle);
            }
        }

        return ahead.Count > 0
            ? null
            : new(boundary, [.. done.Select(each => each.Share)], [.. done.Select(each => each.Row)]);

        (double Share, Polyline Row) Row(double u)
        {
            var most = 1 / boundary.At(u);
            return (u, Polyline.Fit(VarianceAt, 0, 1, leeway));

            double VarianceAt(double load) => load < 1 ? variance(new(load * most * (1 - u), load * most * u)) : 0;
        }
    }

    /// <summary>None if a fresh estimate fails.</summary>
    public double? Variance(Radio radio)
    {
        var noise = PhaseNoise.Of(radio);
        var u = noise.Own / noise.Total;
        var load = noise.Total * boundary.At(u);
        if (!(load <= 1))
        {
            return null;
        }

        if (rows.Length == 1)
        {
            return rows[0].At(load);
        }

        var (row, between) = Polyline.Locate(shares, u);
        return double.Lerp(rows[row].At(load), rows[row + 1].At(load), between);
    }

    /// <summary>Whether the mean of two rows meets each point of a third, within a leeway in both axes.</summary>
    private static bool LiesBetween(Polyline before, Polyline middle, Polyline after, double leeway)
    {
        return middle.Points.All(point =>
        {
            var lighter = Mean(point.X * (1 - leeway));
            var heavier = Mean(point.X * (1 + leeway));
            var least = Math.Min(lighter, heavier) * (1 - leeway);
            var most = Math.Max(lighter, heavier) * (1 + leeway);
            return least <= point.Y && point.Y <= most;
        });

        double Mean(double load) => (before.At(load) + after.At(load)) / 2;
    }
}
