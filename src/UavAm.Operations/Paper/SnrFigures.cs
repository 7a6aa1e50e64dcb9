using MathNet.Numerics;

namespace UavAm.Operations;

/// <summary>Bit error probability against SNR.</summary>
internal static class SnrFigures
{
    private const double Floor = 1e-7;

    private static readonly Section DetectorSection = new(
        "Fig. 3: the detectors and the bound",
        "Case 1, with 95 % intervals that are mostly narrower than the marks. Lines are the union bound (10), "
        + "which closes on the sub-optimum detector (9) as the SNR grows. A stale estimate leaves an error floor. "
        + "For PSK the detectors are one and the same. "
        + "For QAM true maximum likelihood beats (9), and (7) as printed loses to it. "
        + "The paper's text does not give its orders and correlations, so these are our choice.");

    private static readonly Section ApproximationSection = new(
        "Fig. 7: the PSK approximation",
        "Case 1. Lines are the union bound (10), and marks are the approximation (16). "
        + "It lies below the bound, so a power taken from it alone can miss the threshold.");

    private static readonly Column[] DetectorColumns =
        ["correlation", "snr_db", "detector", "union_bound", "exact_sub_optimum", .. EstimateFields.CountColumns];

    private static readonly Column[] ApproximationColumns =
        ["correlation", "rate", "snr_db", "union_bound", "approximation"];

    private static readonly double[] Correlations = [1, 0.95, 0.9];

    private static readonly (Detector Detector, string Name, MarkerType Shape)[] Kinds =
    [
        (Detector.SubOptimum, "sub-optimum", MarkerType.Circle),
        (Detector.MaximumLikelihood, "ml", MarkerType.Triangle),
        (Detector.MaximumLikelihoodAsPrinted, "ml-printed", MarkerType.Cross),
    ];

    public static Figure Detectors(PaperLink link, Modulation family, int bits, long symbols)
    {
        var chart = Blank($"Fig. 3, {Names.Of(family, bits)}", -5, 29);
        var kinds = family == Modulation.Psk ? Kinds[..2] : Kinds;
        List<Field[]> rows = [];
        foreach (var (colour, c) in Correlations.Index())
        {
            var at = (double snrDb) => At(link, family, bits, snrDb, c);
            chart.Line($"bound, C = {c}", colour, Sweep(-5, 0.25, 29, snrDb => at(snrDb).UnionBound));
            foreach (var (detector, name, shape) in kinds)
            {
                var runs = Simulate(at, detector, symbols, firstSeed: rows.Count);
                chart.Estimates(colour, runs.Select(each => (each.SnrDb, each.Run)), shape);
                foreach (var (snrDb, point, run) in runs)
                {
                    rows.Add([c, snrDb, name, point.UnionBound, point.Exact, .. EstimateFields.Counts(run)]);
                }
            }
        }

        // These put the shapes in the legend.
        foreach (var (_, name, shape) in kinds)
        {
            chart.Marks(name, Chart.Black, [], shape);
        }

        return new($"fig03-{Names.Key(family)}", DetectorSection, chart, new(DetectorColumns, rows));
    }

    public static Figure Approximation(PaperLink link, string letter, double correlation)
    {
        var chart = Blank($"Fig. 7, PSK at C = {correlation}", -13, 29);
        List<Field[]> rows = [];
        foreach (var (colour, bits) in Enumerable.Range(1, 5).Index())
        {
            var approximate = Sweep(-12, 2, 28, snrDb => Psk(snrDb).PskApproximation!.Value);
            chart.Line(Names.Of(Modulation.Psk, bits), colour, Sweep(-13, 0.25, 29, snrDb => Psk(snrDb).UnionBound));
            chart.Marks(null, colour, approximate.Where(each => each.Y > Floor));
            foreach (var (snrDb, approximation) in approximate)
            {
                rows.Add([correlation, bits, snrDb, Psk(snrDb).UnionBound, approximation]);
            }

            OperatingPoint Psk(double snrDb) => At(link, Modulation.Psk, bits, snrDb, correlation);
        }

        chart.Marks("approximation (16)", Chart.Black, []);
        return new($"fig07{letter}-psk", ApproximationSection, chart, new(ApproximationColumns, rows));
    }

    /// <summary>Every other dB, as far as there are errors enough to count.</summary>
    private static List<(double SnrDb, OperatingPoint Point, BerEstimate Run)> Simulate(
        Func<double, OperatingPoint> at, Detector detector, long symbols, int firstSeed) =>
    [
        .. from each in Generate.LinearRange(-4, 2, 28).Index()
           let point = at(each.Item)
           where point.UnionBound > 5 * Floor
           let options = new RunOptions { MaxSymbols = symbols, MaxErrors = 2000, Seed = firstSeed + each.Index }
           select (each.Item, point, Simulator.Run(point, detector, options).Sure()),
    ];

    private static Chart Blank(string title, double fromDb, double toDb) =>
        new Chart(title, Chart.Linear("SNR for each antenna (dB)", fromDb, toDb))
            .Panel(Chart.Logarithmic("Bit error probability", Floor, 1));

    // Values far under the axis are left out, as a logarithmic axis cannot draw towards 0.
    private static List<(double X, double Y)> Sweep(double from, double step, double to, Func<double, double> y) =>
        [.. Generate.LinearRange(from, step, to).Select(x => (X: x, Y: y(x))).Where(point => point.Y > Chart.OffAxis)];

    private static OperatingPoint At(PaperLink link, Modulation family, int bits, double snrDb, double correlation)
    {
        var points = Constellations.Of(family, bits).Sure();
        return OperatingPoint.Create(points, link.Settings.Channel, snrDb, Correlation.FromValue(correlation)).Sure();
    }
}
