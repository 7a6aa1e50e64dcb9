using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace UavAm.Simulation;

/// <summary>
/// The bit error probability of (9) without the union bound. Crossing a decision boundary changes the number of wrong
/// bits, so the mean of that number is the sum over boundaries of the change times the chance of crossing.
/// </summary>
internal static class ExactErrors
{
    private const int Panels = 8;
    private const int NodesPerPanel = 32;

    public static double? Of(Constellation constellation, Reception reception)
    {
        double? wrongBits = constellation.Shape switch
        {
            ConstellationShape.Circle => OnCircle(constellation.Bits, reception.Signal / reception.NoiseVariance(1)),
            ConstellationShape.Rectangle => OnRectangle(constellation, reception),
            _ => null,
        };
        return wrongBits / constellation.Bits;
    }

    /// <summary>Gray coding is linear, so two labels' XOR is the Gray code of their places' XOR.</summary>
    private static int WrongBits(int place, int other)
    {
        var moved = place ^ other;
        return int.PopCount(moved ^ (moved >> 1));
    }

    private static double OnRectangle(Constellation constellation, Reception reception)
    {
        var rows = 1 << (constellation.Bits / 2);
        var columns = constellation.Points.Count / rows;
        var halfStep = constellation.Points.Min(point => Math.Abs(point.Real));
        return constellation.Points.Average(point =>
        {
            var scale = halfStep * Math.Sqrt(reception.Signal / reception.NoiseVariance(point.Norm()));
            return OnLine(point.Real / halfStep, columns, scale) + OnLine(point.Imaginary / halfStep, rows, scale);
        });
    }

    /// <summary>The mean wrong bits on one axis, whose levels lie at odd whole coordinates.</summary>
    private static double OnLine(double coordinate, int levels, double scale)
    {
        var place = (int)Math.Round((coordinate + levels - 1) / 2);
        var terms =
            from far in Enumerable.Range(0, levels)
            where far != place
            let near = far - Math.Sign(far - place)
            let halfStepsToBoundary = 2 * Math.Abs(far - place) - 1
            let change = WrongBits(place, far) - WrongBits(place, near)
            select change * SpecialFunctions.Erfc(halfStepsToBoundary * scale) / 2;
        return terms.Sum();
    }

    private static double OnCircle(int bits, double snr)
    {
        var size = 1 << bits;
        double[] wrong = [.. Enumerable.Range(0, size / 2 + 1).Select(MeanWrongBits)];
        var oneWay =
            from apart in Enumerable.Range(1, size / 2)
            let boundary = (2 * apart - 1) * Math.PI / size
            select (wrong[apart] - wrong[apart - 1]) * Beyond(boundary, snr);
        return 2 * oneWay.Sum();

        double MeanWrongBits(int apart) =>
            Enumerable.Range(0, size).Average(place => WrongBits(place, (place + apart) % size));
    }

    /// <summary>
    /// The chance of a phase error between an angle ψ and π: (1/2π) ∫ exp(−snr sin²ψ / sin²θ) dθ from 0 to π − ψ.
    /// With cot θ = sinh v the integrand is a smooth bell at any SNR.
    /// </summary>
    private static double Beyond(double angle, double snr)
    {
        var exponent = snr * Math.Pow(Math.Sin(angle), 2);
        if (exponent > 750)
        {
            return 0; // no double is that small
        }

        // The bell is under e⁻⁵⁰ past its reach, or under e⁻⁴⁰ by its cosh alone.
        var reach = Math.Min(Math.Asinh(Math.Sqrt(50 / exponent)), 40);
        var start = -Math.Asinh(1 / Math.Tan(angle));
        var low = Math.Max(start, -reach);
        var high = Math.Max(start, 0) + reach;
        var area = Enumerable.Range(0, Panels)
            .Sum(panel => GaussLegendreRule.Integrate(Bell, Edge(panel), Edge(panel + 1), NodesPerPanel));
        return Math.Exp(-exponent) / Constants.Pi2 * area;

        double Bell(double v) => Math.Exp(-exponent * Math.Pow(Math.Sinh(v), 2)) / Math.Cosh(v);

        double Edge(double panel) => double.Lerp(low, high, panel / Panels);
    }
}
