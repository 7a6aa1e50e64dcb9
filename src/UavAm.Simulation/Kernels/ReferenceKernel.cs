namespace UavAm.Simulation;

/// <summary>(3) and (4) as written, with no shortcut.</summary>
internal sealed class ReferenceKernel(OperatingPoint point, Detector detector)
    : Kernel(BlockFor((point.Constellation.Points.Count + 20.0) * point.Estimate.Count), (1, point.Constellation.Bits))
{
    public override void Run(ref RandomStream stream, int trials, Span<Tally> tallies)
    {
        Span<Complex> received = stackalloc Complex[point.Estimate.Count];
        for (var trial = 0; trial < trials; trial++)
        {
            var sent = stream.Label(point.Constellation.Bits);
            for (var antenna = 0; antenna < received.Length; antenna++)
            {
                var known = point.Amplitude * point.Estimate[antenna];
                var unknown = Math.Sqrt(point.Reception.Smear) * stream.Gaussian();
                var channel = known + unknown; // √γ × (3)
                received[antenna] = channel * point.Constellation.Points[sent] + stream.Gaussian(); // (4)
            }

            tallies[0] += Tally.Between(sent, Detectors.Search(detector, point, received));
        }
    }
}
