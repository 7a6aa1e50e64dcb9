namespace UavAm.Functional;

/// <summary>One cell of a table: a cubic in t, from 0 to 1.</summary>
internal readonly record struct Cubic(double C0, double C1, double C2, double C3)
{
    // The zeros of the Chebyshev polynomial T₄.
    private static readonly double[] Nodes = [.. Enumerable.Range(0, 4).Select(i => Chebyshev(i + 0.5, degree: 4))];

    /// <summary>The extremes of T₄, where the error of a fit peaks.</summary>
    public static ValueList<double> ErrorPeaks { get; } =
        [.. Enumerable.Range(0, 5).Select(i => Chebyshev(i, degree: 4))];

    /// <summary>On [0, 1], a Chebyshev polynomial's extremes lie at whole places and its zeros at halves.</summary>
    public static double Chebyshev(double place, int degree) => (1 - double.CosPi(place / degree)) / 2;

    /// <summary>The cubic that meets a function at the nodes, by Newton's divided differences.</summary>
    public static Cubic Through(Func<double, double> f)
    {
        var differences = Array.ConvertAll(Nodes, t => f(t));
        for (var order = 1; order < Nodes.Length; order++)
        {
            for (var i = Nodes.Length - 1; i >= order; i--)
            {
                differences[i] = (differences[i] - differences[i - 1]) / (Nodes[i] - Nodes[i - order]);
            }
        }

        // Horner's rule on Newton's form: p ← difference + (t − node) p.
        var p = new Cubic(differences[3], 0, 0, 0);
        for (var i = 2; i >= 0; i--)
        {
            p = new(differences[i] - Nodes[i] * p.C0, p.C0 - Nodes[i] * p.C1, p.C1 - Nodes[i] * p.C2, p.C2);
        }

        return p;
    }

    [MethodImpl(HotPath.Inline)]
    public double At(double t) => C0 + C1 * t + t * t * (C2 + C3 * t);

    [MethodImpl(HotPath.Inline)]
    public double Slope(double t) => C1 + t * (2 * C2 + 3 * C3 * t);
}
