using MathNet.Numerics.Interpolation;

namespace UavAm.Functional;

/// <summary>Fits ρ*(u) with cubic cells, and keeps only those that agree with the reference solver.</summary>
internal static class BoundaryFit
{
    public const int Cells = 128;

    /// <summary>The share by which the cells lie above ρ*. It lowers the bound by at most 40 times as much.</summary>
    public const double Slack = 1e-6;

    // The share by which each of the two approximations, the polynomial and the cubic, may be off.
    private const double Tolerance = 1e-7;

    // No double tells this b from the infinity of u = 1.
    private const double MostSmear = 1e15;

    // A polynomial is first tested after every so many nodes. A cell then has tests of its own.
    private const int NodesPerTest = 5;

    private static readonly int[] Degrees = [32, 96];

    /// <summary>Each cell's cubic, or none where it is left to the solver.</summary>
    public static Cubic?[] Of(UnionSolver bound)
    {
        var curve = Degrees.Select(degree => Polynomial(bound, degree)).FirstOrDefault(each => each is not null);
        return curve is null
            ? new Cubic?[Cells]
            : [.. Enumerable.Range(0, Cells).Select(index => Cell(bound, curve.Interpolate, index))];
    }

    /// <summary>ρ*(u), by the reference solver.</summary>
    public static double Boundary(UnionSolver bound, double u) => LeastSignal(bound, Smear(u)) / (1 + Smear(u));

    /// <summary>The least a at which the mode holds for a given b.</summary>
    public static double LeastSignal(UnionSolver bound, double smear)
    {
        // The search is over 1/a, with which the bound rises. It starts from (17), and the bound is M/4 at a = 0.
        var unit = new Radio(Snr: 1, Gain: 1, EstimationError: 0);
        var failing = 1 / (bound.Union.ApproximateSnr(unit, staleness: 0, bound.Target) * (1 + smear));
        while (Excess(failing) <= 0)
        {
            failing *= 2;
        }

        return 1 / Bracket.Secant(Excess, safe: 0, over: failing, UnionSolver.Tolerance);

        double Excess(double weakness) =>
            Bracket.Excess(bound.Union.Sum(new(signal: 1 / weakness, smear), enough: 1).Value, bound.Target);
    }

    /// <summary>One cell's cubic through a curve that should be ρ*; none if it strays from either.</summary>
    public static Cubic? Cell(UnionSolver bound, Func<double, double> curve, int index)
    {
        var cubic = Cubic.Through(t => (1 + Slack) * curve(U(t)));
        var followsCurve = Cubic.ErrorPeaks.All(t => Math.Abs(Rho(t) / curve(U(t)) - 1) <= Tolerance);

        // The bound itself has the last word on every cell.
        var smear = Smear(U(0.5));
        var middle = new Reception(Rho(0.5) * (1 + smear), smear);
        return followsCurve && Math.Abs(SignalShortfall(bound, middle)) <= 2 * Tolerance ? cubic : null;

        double U(double t) => (index + t) / Cells;

        double Rho(double t) => cubic.At(t) / (1 + Slack);
    }

    /// <summary>To first order, the share by which a must rise, at a fixed b, for the mode to hold just.</summary>
    private static double SignalShortfall(UnionSolver bound, Reception reception)
    {
        var (value, slope) = bound.Union.Sum(reception, enough: 1, UnionBound.Slope.AgainstSignal);
        return (value - bound.Target) / slope;
    }

    /// <summary>b, from u = b/(1 + b).</summary>
    private static double Smear(double u) => Math.Min(u / (1 - u), MostSmear);

    /// <summary>Through Chebyshev points; none unless it agrees with the solver at a few places between them.</summary>
    private static Barycentric? Polynomial(UnionSolver bound, int degree)
    {
        double[] nodes = [.. Enumerable.Range(0, degree + 1).Select(i => Node(i))];
        double[] values = [.. nodes.Select(u => Boundary(bound, u))];
        double[] weights = [.. Enumerable.Range(0, degree + 1).Select(Weight)];
        var curve = new Barycentric(nodes, values, weights);
        var tests = Generate.LinearRange(0.5, NodesPerTest, degree).Select(Node);
        return tests.All(u => Math.Abs(curve.Interpolate(u) / Boundary(bound, u) - 1) <= Tolerance) ? curve : null;

        double Node(double i) => Cubic.Chebyshev(i, degree);

        double Weight(int i)
        {
            var size = i == 0 || i == degree ? 0.5 : 1;
            return i % 2 == 0 ? size : -size;
        }
    }
}
