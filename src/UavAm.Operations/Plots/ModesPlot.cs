using MathNet.Numerics.Distributions;

namespace UavAm.Operations;

/// <summary>Each MCS's chance of losing a block against the SINR, with a colour for each modulation order.</summary>
internal static class ModesPlot
{
    private const double LeastShown = 1e-4;

    public static Chart Of(ValueList<Mcs> modes)
    {
        var chart = new Chart("The error curve of each MCS", Chart.Linear("SINR (dB)"), width: 1000)
            .Panel(Chart.Logarithmic("Blocks lost", LeastShown, most: 3));
        var byOrder = modes.Where(mode => mode.MinSinrDb is not null).GroupBy(mode => mode.Bits);
        foreach (var (colour, ofOrder) in byOrder.Index())
        {
            chart.Line(ofOrder.Key == 1 ? "BPSK" : $"{1 << ofOrder.Key}-QAM", colour, ofOrder.SelectMany(CurveOf));
            foreach (var mode in ofOrder)
            {
                chart.Label($"{mode.Mode}", (CurveOf(mode).First().X, 1), size: 10);
            }
        }

        return chart;
    }

    private static IEnumerable<(double X, double Y)> CurveOf(Mcs mode)
    {
        var points =
            from z in MathNet.Numerics.Generate.LinearSpaced(30, -2, 4)
            let sinrDb = mode.MinSinrDb.GetValueOrDefault() + mode.SlopeDb * (z + Normal.InvCDF(0, 1, 0.1))
            select (sinrDb, Normal.CDF(0, 1, -z));
        return points.Append((Chart.Gap, Chart.Gap));
    }
}
