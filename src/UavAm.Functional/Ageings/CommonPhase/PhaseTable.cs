namespace UavAm.Functional;

/// <summary>
/// A mode's tolerable σ² under a common phase, for every link (docs/mathematics.md §11). It depends on u, the share
/// of the noise that is the symbol's own, and on the load: the noise over the most that a fresh estimate bears.
/// </summary>
/// <param name="boundary">ρ*(u), which is one over that most.</param>
/// <param name="shares">Rising values of 1 − √(1 − u), in which σ² is smooth.</param>
/// <param name="rows">For each, σ² against the load.</param>
internal sealed class PhaseTable(Polyline boundary, double[] shares, Polyline[] rows)
{
    private const int MostRows = 300;
    private const double Tolerance = 2e-5;

    // Under a light load the fading costs as its square root, in a dip that a long line's middle would miss.
    private const int LightCuts = 4;

    /// <summary>None if the mode never holds, or straight lines do not come close enough.</summary>
    public static PhaseTable? Of(
        Func<double, double> boundaryAt, Func<PhaseNoise, double> variance, double leeway, bool hasOwnNoise)
    {
        var mostShare = hasOwnNoise ? 1 : 0;
        var boundary = Polyline.Fit(boundaryAt, 0, mostShare, leeway / 8);
        if (!double.IsFinite(boundary.At(0)))
        {
            return null;
        }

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

        (double Share, Polyline Row) Row(double share)
        {
            var u = 1 - Math.Pow(1 - share, 2);
            var most = 1 / boundary.At(u);
            return (share, Polyline.Fit(VarianceAt, 0, 1, leeway, hasOwnNoise ? LightCuts : 1));

            double VarianceAt(double load) => load < 1 ? variance(new(load * most * (1 - u), load * most * u)) : 0;
        }
    }

    /// <summary>The σ² that is tolerated with the fading that it brings; none if a fresh estimate fails.</summary>
    public double? Variance(Radio radio, Scatter scatter)
    {
        var unfaded = Variance(PhaseNoise.Of(radio));
        if (scatter.Most == 0 || unfaded is not > 0)
        {
            return unfaded;
        }

        // No σ² is tolerated once the fading alone is all the noise that a fresh estimate bears.
        var over = Math.Min(unfaded.Value, scatter.VarianceAt(odds: radio.Gain / boundary.At(1)));
        return Bracket.Secant(new Surplus(this, radio, scatter, unfaded.Value), safe: 0, over, Tolerance * over);
    }

    private double? Variance(PhaseNoise noise)
    {
        var u = (noise.Own + noise.Faded) / noise.Total;
        var load = noise.Total * boundary.At(u);
        if (!(load <= 1))
        {
            return null;
        }

        if (rows.Length == 1)
        {
            return rows[0].At(load);
        }

        var (row, between) = Polyline.Locate(shares, 1 - Math.Sqrt(noise.Thermal / noise.Total));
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

    /// <summary>By how much a σ² passes what is tolerated at its fading.</summary>
    private readonly record struct Surplus(PhaseTable Table, Radio Radio, Scatter Scatter, double Unfaded)
        : Bracket.IExcess
    {
        public double At(double x) =>
            x - (x > 0 ? Table.Variance(PhaseNoise.Of(Radio, Scatter.OddsAt(x))) ?? 0 : Unfaded);
    }
}
