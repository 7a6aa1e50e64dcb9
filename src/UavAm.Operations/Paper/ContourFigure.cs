using MathNet.Numerics;

namespace UavAm.Operations;

/// <summary>The best average rate over SNR and threshold.</summary>
internal static class ContourFigure
{
    private const double LeastDb = -4;
    private const double MostDb = 40;

    // A contour is followed this far off the plot, and found to this accuracy.
    private const double BeyondDb = 6;
    private const double AccuracyDb = 0.05;

    private static readonly Section Section = new(
        "Fig. 11: the best average rate",
        "Case 1; contours are in bits per symbol. More SNR or a looser threshold never lowers the rate. "
        + "At high SNR the contours level off, since the wobble and not the noise then limits the link.");

    private static readonly Column[] Columns = ["snr_db", "bep_threshold", "average_rate"];

    public static Figure Of(PaperLink paper, Modulation family)
    {
        var link = paper.Settings with { Modulation = family };
        var title = $"Fig. 11, {PaperFigures.Name(family)}: bit/symbol";
        var chart = new Chart(title, Chart.Linear("SNR for each antenna (dB)", LeastDb, MostDb))
            .Panel(Chart.Logarithmic("Bit error probability threshold", 1e-8, 1e-2));
        foreach (var level in Generate.LinearRange(1.5, 0.5, 9))
        {
            Draw(chart, Contour(link, level), level);
        }

        var grid =
            from snrDb in Generate.LinearRange(LeastDb, 1, MostDb)
            from threshold in Generate.LogSpaced(13, -8, -2)
            select (SnrDb: snrDb, Threshold: threshold);
        var rows = InOrder.Map(grid, pieceSize: 1, threads: null, each => Row(each.SnrDb, each.Threshold)).ToList();
        return new($"fig11-{Names.Key(family)}", Section, chart, new(Columns, rows));

        Field[] Row(double snrDb, double threshold) => [snrDb, threshold, Rate(link, snrDb, threshold)];
    }

    /// <summary>Whole rates are solid and halves dashed, with their labels at different heights.</summary>
    private static void Draw(Chart chart, List<(double X, double Y)> contour, double level)
    {
        var isWhole = double.IsInteger(level);
        chart.Line(null, isWhole ? Chart.Blue : Chart.LightBlue, contour, isWhole ? LineStyle.Solid : LineStyle.Dash);
        var inside = contour.FindAll(point => point.X > LeastDb && point.X < MostDb);
        if (inside.Count > 0)
        {
            // A contour that only cuts a corner has its label moved in from the edges.
            var (x, y) = inside[inside.Count * (isWhole ? 3 : 2) / 5];
            chart.Label($"{level:0.0}", (Math.Min(x, MostDb - 1), Math.Min(y, 7.5e-3)), isOver: true);
        }
    }

    /// <summary>The rate leaps where a modulation comes into reach, so a contour is solved for, not gridded.</summary>
    private static List<(double X, double Y)> Contour(ScenarioSettings link, double level)
    {
        var thresholds = Generate.LogSpaced(37, -8, -2);
        var snrsDb = InOrder.Map(thresholds, pieceSize: 1, threads: null, y => LeastSnrDb(link, y, level)).ToList();
        var contour = snrsDb.Zip(thresholds, (x, y) => (X: x ?? Chart.Gap, Y: y)).ToList();

        // Where a contour levels off, it leaves the plot between two of the thresholds.
        var first = snrsDb.FindIndex(snrDb => snrDb < MostDb);
        if (first > 0 && snrsDb[first - 1] is null)
        {
            var between = Generate.LogSpaced(17, Math.Log10(thresholds[first - 1]), Math.Log10(thresholds[first]));
            contour[first - 1] = (MostDb, between.FirstOrDefault(y => Rate(link, MostDb, y) >= level, between[^1]));
        }

        return contour;
    }

    private static double? LeastSnrDb(ScenarioSettings link, double threshold, double level)
    {
        var low = LeastDb - BeyondDb;
        var high = MostDb + BeyondDb;
        if (Rate(link, high, threshold) < level)
        {
            return null;
        }

        while (high - low > AccuracyDb)
        {
            var middle = (low + high) / 2;
            if (Rate(link, middle, threshold) >= level)
            {
                high = middle;
            }
            else
            {
                low = middle;
            }
        }

        return high;
    }

    // The power stage is not needed here.
    private static double Rate(ScenarioSettings link, double snrDb, double threshold)
    {
        var rate =
            from scenario in Scenario.Create(link with { SnrDb = snrDb, BepThreshold = threshold })
            from acf in Autocorrelation.Of(scenario)
            from thresholds in LinkBudget.Of(scenario).Bind(CorrelationThresholds.Bisect)
            from frame in SwitchingAges.Invert(acf, thresholds).Bind(FrameLength.Optimise)
            select frame.AverageRate;
        return rate.IfLeft(0);
    }
}
