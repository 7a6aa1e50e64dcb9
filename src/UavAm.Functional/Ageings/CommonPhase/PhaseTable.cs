namespace UavAm.Functional;

/// <summary>
/// A mode's tolerable σ² under a common phase, for every estimate and every power (docs/mathematics.md §11). It has a
/// row for each of some gains, against the load: the noise over the most that a fresh estimate bears.
/// </summary>
internal sealed class PhaseTable
{
    private const int FirstRows = 16;
    private const int MostRows = 1000;

    // Under this share of the scatter, σ² is proportional to the gain.
    private const double FaintestGain = 1e-12;

    // σ² dips under a light load, and fading bends it the other way near the full one. The middle of a long line may
    // lie on a curve with both bends, so a row starts from short lines.
    private static readonly double[] Knots =
        [0, 0.0005, 0.002, 0.008, 0.03, 0.12, 0.3, 0.5, 0.66, 0.78, 0.87, 0.93, 0.97, 0.99, 1];

    // ρ*(u), one over the most noise that a fresh estimate bears if the share u of it is the symbol's own.
    private readonly Polyline boundary;
    private readonly double estimationError;
    private readonly double scatter;

    // Under this gain the estimate's error alone is too much.
    private readonly double leastGain;

    // The load of each unit of thermal noise.
    private readonly double thermalLoad;

    // Each row's place, and its σ² times (1 + scatter/gain) against the share of the thermal noise that it bears.
    private double[] places = [];
    private Polyline[] rows = [];

    private PhaseTable(Polyline boundary, double estimationError, Scatter scatter)
    {
        this.boundary = boundary;
        this.estimationError = estimationError;
        this.scatter = scatter.Most;
        leastGain = estimationError * boundary.At(1);
        thermalLoad = boundary.At(0);
    }

    /// <summary>None if the mode never holds, or straight lines do not come close enough.</summary>
    public static PhaseTable? Of(
        Func<double, double> boundaryAt,
        Func<PhaseNoise, double> variance,
        double leeway,
        double estimationError,
        Scatter scatter)
    {
        var boundary = Polyline.Fit(boundaryAt, 0, estimationError > 0 ? 1 : 0, leeway / 8);
        var table = new PhaseTable(boundary, estimationError, scatter);

        // A bound with fading is less steep in σ², and each line is halved once more after it has passed.
        var allowed = scatter.Most > 0 ? 2 * leeway : leeway;
        return double.IsFinite(boundary.At(0)) && table.Fill(variance, allowed) ? table : null;
    }

    /// <summary>None if a fresh estimate fails.</summary>
    public double? Variance(PhaseNoise noise)
    {
        var load = LoadOf(noise);
        if (!(load <= 1))
        {
            return null;
        }

        if (rows.Length == 1)
        {
            return rows[0].At(load);
        }

        var share = ShareOf(noise, load);
        var (row, between) = Polyline.Locate(places, PlaceOf(noise.PerGain));
        return double.Lerp(rows[row].At(share), rows[row + 1].At(share), between) / (1 + scatter * noise.PerGain);
    }

    /// <summary>Whether the mean of two rows meets each point of a third, within a leeway in σ² and load.</summary>
    private static bool LiesBetween(Row before, Row middle, Row after, double leeway)
    {
        // The less load the estimate's error leaves, the more of a row a leeway in the load is worth.
        var ofError = leeway * middle.LeastLoad / (1 - middle.LeastLoad);
        var allowed = leeway + ofError / 4;
        return middle.Line.Points.All(point =>
        {
            var slack = leeway * point.X + ofError;
            var lighter = Mean(point.X - slack);
            var heavier = Mean(point.X + slack);
            var least = Math.Min(lighter, heavier) * (1 - allowed);
            var most = Math.Max(lighter, heavier) * (1 + allowed);
            return least <= point.Y && point.Y <= most;
        });

        double Mean(double share) => (before.Line.At(share) + after.Line.At(share)) / 2;
    }

    private double LoadOf(PhaseNoise noise)
    {
        var total = noise.Thermal + noise.Own;
        return total > 0 ? total * boundary.At(noise.Own / total) : 0;
    }

    /// <summary>
    /// It runs from 0 with no thermal noise to 1 at the full load. The load may stay level while the estimate's error
    /// rules it, and σ² does not, so the thermal noise also counts by itself.
    /// </summary>
    private double ShareOf(PhaseNoise noise, double load)
    {
        var ofError = leastGain * noise.PerGain;
        return ofError < 1 ? 1 - (1 - load) / (1 - ofError + ofError * noise.Thermal * thermalLoad) : 1;
    }

    /// <summary>It runs from 0 for the strongest estimate towards 1, and σ² is smooth in it.</summary>
    private double PlaceOf(double perGain)
    {
        var root = Math.Sqrt((scatter + leastGain) * perGain);
        return root / (1 + root);
    }

    /// <summary>Halves the gaps between the rows until each new one lies between its neighbours.</summary>
    private bool Fill(Func<PhaseNoise, double> variance, double leeway)
    {
        var hasRows = scatter + leastGain > 0;
        var lastPlace = PlaceOf(1 / Math.Max(leastGain, FaintestGain * scatter));
        List<Row> done = [RowAt(0)];
        var firstPlaces = Enumerable.Range(0, hasRows ? FirstRows : 0).Select(i => 1 - (double)i / FirstRows);
        Stack<Row> ahead = new(firstPlaces.Select(share => RowAt(share * lastPlace)));
        while (ahead.Count > 0 && done.Count + ahead.Count < MostRows)
        {
            var middle = RowAt((done[^1].Place + ahead.Peek().Place) / 2);
            if (LiesBetween(done[^1], middle, ahead.Peek(), leeway))
            {
                done.Add(middle);
                done.Add(ahead.Pop());
            }
            else
            {
                ahead.Push(middle);
            }
        }

        places = [.. done.Select(row => row.Place)];
        rows = [.. done.Select(row => row.Line)];
        return ahead.Count == 0;

        Row RowAt(double place)
        {
            var perGain = place > 0 ? Math.Pow(place / (1 - place), 2) / (scatter + leastGain) : 0;
            var noiseless = new PhaseNoise(Thermal: 0, estimationError * perGain, perGain);
            var leastLoad = leastGain * perGain;
            return new(place, leastLoad, Polyline.Fit(ScaledAt, hasRows ? Knots : [0, 0.5, 1], IsClose));

            bool IsClose(Polyline.Line line, double y)
            {
                var middle = line.At(0.5);
                var ofLoad = (middle.X + leastLoad / Math.Max(1 - leastLoad, leeway)) * Math.Abs(line.Slope);
                return Math.Abs(y - middle.Y) <= leeway * (y + ofLoad);
            }

            double ScaledAt(double share) => share < 1 && leastLoad < 1 - leeway / 100
                ? variance(Loaded(noiseless, share)) * (1 + scatter * perGain)
                : 0;
        }
    }

    /// <summary>Adds thermal noise up to a share.</summary>
    private PhaseNoise Loaded(PhaseNoise noiseless, double share)
    {
        var over = 2 / thermalLoad + noiseless.Own;
        var tolerance = 1e-7 * share * (1 - share);
        return share > 0 ? With(Bracket.Secant(Excess, safe: 0, over, tolerance)) : noiseless;

        PhaseNoise With(double thermal) => noiseless with { Thermal = thermal };

        double Excess(double thermal) => ShareOf(With(thermal), LoadOf(With(thermal))) - share;
    }

    /// <summary>The row for one gain, at which the estimate's error alone is some load.</summary>
    private sealed record Row(double Place, double LeastLoad, Polyline Line);
}
