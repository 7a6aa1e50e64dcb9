namespace UavAm.Functional;

/// <summary>
/// Finds every record peak of a smooth function. Where |f″| ≤ M, f lies within M h²/8 of its chord over a cell of
/// width h, and is monotone there if the chord rises or falls by M h²/2.
/// A cell is halved until one of these shows that it hides no record.
/// </summary>
internal static class PeakScan
{
    private const int MostCells = 10_000_000;

    // A bulge under this share of the record is lost in the planner's safety margin.
    private const double Tolerance = 1e-11;

    // These set the pace only.
    private const double FirstCells = 64;
    private const double Growth = 1.5;

    /// <summary>The peaks as <see cref="IAcfCurve.Peaks"/> describes them. f must not fall before the start.</summary>
    public static List<double>? Run(
        Func<double, double> f, Func<double, double, double> curvature, double from, double until, double enough)
    {
        List<double> peaks = [];
        var at = from;
        var here = f(from);
        var record = here;
        var width = (until - from) / FirstCells;
        for (var cells = 0; at < until && record <= enough; cells++)
        {
            if (cells == MostCells)
            {
                return null;
            }

            var next = Math.Clamp(at + width, Math.BitIncrement(at), until);
            width = next - at;
            var there = f(next);
            var bulge = curvature(at, next) * width * width / 8;
            var isMonotone = Math.Abs(there - here) >= 4 * bulge;
            var isUnderRecord = Math.Max(here, there) + bulge <= record;
            var isFlat = bulge <= Tolerance * Math.Min(record, 1);
            var isIndivisible = next == Math.BitIncrement(at);
            if (!(isMonotone || isUnderRecord || isFlat || isIndivisible))
            {
                width /= 2;
                continue;
            }

            if (here == record && there < record)
            {
                peaks.Add(at);
            }

            at = next;
            here = there;
            record = Math.Max(record, there);
            width *= Growth;
        }

        return [.. peaks, at];
    }
}
