using System.Runtime.Intrinsics;
using MathNet.Numerics.Integration;

namespace UavAm.Functional;

/// <summary>
/// Integrates a rising function, always splitting the panel with the largest error.
/// The power can leap in the last instant of a span, where MathNet's adaptive rules have no node.
/// So each Gauss–Legendre panel is compared with a Lobatto rule, which samples the ends.
/// </summary>
/// <remarks>
/// It needs no limit on the panels. A panel's error is at most its width times the function's rise over it, and a
/// split halves that. So its estimate of the error always gets under what was asked for.
/// </remarks>
internal static class Quadrature
{
    private const int GaussNodes = 5;

    private static readonly double LobattoNode = Math.Sqrt(3.0 / 7);

    public static double Integrate(Func<double, double> f, double from, double to, double relative, double absolute)
    {
        var worstFirst = new PriorityQueue<Panel, double>();
        var sum = 0.0;
        var error = 0.0;
        Add(new(from, f(from)), new(to, f(to)));
        while (!IsAccurate(Math.Max(relative * Math.Abs(sum), absolute)))
        {
            var worst = worstFirst.Dequeue();
            sum -= worst.Value;
            error -= worst.Error;
            Add(worst.Start, worst.Middle);
            Add(worst.Middle, worst.End);
        }

        return worstFirst.UnorderedItems.Sum(panel => panel.Element.Value);

        // The running error keeps the rounding of errors long gone, so the worst panel's has a say too.
        bool IsAccurate(double allowed) => !(Math.Min(error, worstFirst.Peek().Error * worstFirst.Count) > allowed);

        void Add(Node start, Node end)
        {
            var panel = Measure(f, start, end);
            worstFirst.Enqueue(panel, -panel.Error);
            sum += panel.Value;
            error += panel.Error;
        }
    }

    private static Panel Measure(Func<double, double> f, Node start, Node end)
    {
        var width = end.X - start.X;
        var middleX = (start.X + end.X) / 2;
        var middleY = f(middleX);
        var offset = LobattoNode * width / 2;
        var inner = f(middleX - offset) + f(middleX + offset);
        var lobatto = width / 180 * (9 * (start.Y + end.Y) + 49 * inner + 64 * middleY);
        var gauss = GaussLegendreRule.Integrate(f, start.X, end.X, GaussNodes);

        // The middle is held between the ends, so that the rises add up even where rounding makes f fall.
        var middle = new Node(middleX, Math.Max(Math.Min(middleY, end.Y), start.Y));
        var isDivisible = start.X < middleX && middleX < end.X;
        var mostError = isDivisible ? width * Math.Max(end.Y - start.Y, 0) : 0;
        return new(start, middle, end, gauss, Math.Min(Math.Abs(gauss - lobatto), mostError));
    }

    private readonly record struct Node(double X, double Y);

    private readonly record struct Panel(Node Start, Node Middle, Node End, double Value, double Error);

    /// <summary>The nodes of a Gauss–Legendre rule on [0, 1], in rising order.</summary>
    public static (double Place, double Weight)[] GaussLegendre(int order)
    {
        var rule = new MathNet.Numerics.Integration.GaussLegendreRule(0, 1, order);
        return [.. rule.Abscissas.Zip(rule.Weights, (place, weight) => (place, weight)).Order()];
    }

    /// <summary>
    /// Gauss–Legendre in a root of the way back from the end of [0, 1], in lanes. An order that is one short of whole
    /// vectors gets the start itself as its last lane, with no weight.
    /// </summary>
    public static (Vector512<double> Back, Vector512<double> Weight)[] CrowdedAtEnd(int order, int root) =>
    [
        .. from nodes in GaussLegendre(order).Append((Place: 1, Weight: 0)).Chunk(Vector512<double>.Count)
           where nodes.Length > 1
           let back = Array.ConvertAll(nodes, node => Math.Pow(node.Place, root))
           let weight = Array.ConvertAll(nodes, node => root * Math.Pow(node.Place, root - 1) * node.Weight)
           select (Vector512.Create(back), Vector512.Create(weight)),
    ];

    /// <summary>cos² φ at the middles of equal cells from 0 to π/2. That rule suits a smooth function of it.</summary>
    public static double[] Cosines2(int cells) =>
        [.. Enumerable.Range(0, cells).Select(i => Math.Pow(double.CosPi((i + 0.5) / (2 * cells)), 2))];
}
