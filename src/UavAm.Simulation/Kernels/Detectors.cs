namespace UavAm.Simulation;

/// <summary>
/// The detectors of arXiv:2204.06673. Each takes y of (4), whose noise has variance 1, and returns the label of the
/// point that it decides on.
/// </summary>
public static class Detectors
{
    private const double MostEnergy = 1e100;

    /// <summary>(9).</summary>
    public static Either<PlanError, int> SubOptimum(OperatingPoint point, ReadOnlySpan<Complex> received) =>
        Checked(Detector.SubOptimum, point, received);

    /// <summary>(7) with N_R ln σ², which is the likelihood of N_R antennas.</summary>
    public static Either<PlanError, int> MaximumLikelihood(OperatingPoint point, ReadOnlySpan<Complex> received) =>
        Checked(Detector.MaximumLikelihood, point, received);

    /// <summary>(7) as printed.</summary>
    public static Either<PlanError, int> MaximumLikelihoodAsPrinted(
        OperatingPoint point, ReadOnlySpan<Complex> received) =>
        Checked(Detector.MaximumLikelihoodAsPrinted, point, received);

    internal static int Search(Detector detector, OperatingPoint point, ReadOnlySpan<Complex> received)
    {
        var best = 0;
        var least = double.PositiveInfinity;
        for (var label = 0; label < point.Constellation.Points.Count; label++)
        {
            var symbol = point.Constellation.Points[label];
            var distance2 = 0.0;
            for (var antenna = 0; antenna < received.Length; antenna++)
            {
                distance2 += (received[antenna] - point.Amplitude * point.Estimate[antenna] * symbol).Norm();
            }

            var (offset, weight) = Metric(detector, point, symbol);
            var metric = offset + weight * distance2;
            if (metric < least)
            {
                best = label;
                least = metric;
            }
        }

        return best;
    }

    /// <summary>Each detector minimises offset + weight × ‖y − √γ h C s‖².</summary>
    internal static (double Offset, double Weight) Metric(Detector detector, OperatingPoint point, Complex symbol)
    {
        var variance = point.NoiseVariance(symbol);
        return detector switch
        {
            Detector.MaximumLikelihood => (point.Estimate.Count * Math.Log(variance), 1 / variance),
            Detector.MaximumLikelihoodAsPrinted => (Math.Log(variance), 1 / variance), // (7)
            _ => (0, 1), // (9)
        };
    }

    private static Either<PlanError, int> Checked(
        Detector detector, OperatingPoint point, ReadOnlySpan<Complex> received)
    {
        if (point is null)
        {
            return InvalidInput.Missing(nameof(point));
        }

        if (received.Length != point.Estimate.Count)
        {
            var allowed = Invariant($"one for each of the {point.Estimate.Count} antennas");
            return InvalidInput.Of(new(nameof(received), Invariant($"{received.Length} samples"), allowed));
        }

        var energy = Channel.Gain(received);
        if (energy > MostEnergy)
        {
            return InvalidInput.Of(FieldError.Of("‖received‖²", energy, "finite, and at most 1e100"));
        }

        return Search(detector, point, received);
    }
}
