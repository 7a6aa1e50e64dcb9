namespace UavAm.Functional;

/// <summary>Q(x) for a bound of many terms, which it spares an erfc for each.</summary>
internal static class GaussianTail
{
    // Q(√u) is close to e^(−u/2), but has no series at u = 0.
    private const int Least = 2;
    private const int Most = 140;
    private const int CellsPerUnit = 32;

    private static readonly Cubic[] Cells =
    [
        .. from cell in Enumerable.Range(Least * CellsPerUnit, (Most - Least) * CellsPerUnit)
           select Cubic.Through(t => Special.Q(Math.Sqrt((cell + t) / CellsPerUnit))),
    ];

    /// <summary>Q(x) from x², to 2e-9 of itself.</summary>
    [MethodImpl(HotPath.Inline)]
    public static double OfSquare(double x2)
    {
        if (x2 is not (>= Least and < Most))
        {
            return Special.Q(Math.Sqrt(x2));
        }

        var place = (x2 - Least) * CellsPerUnit;
        var cell = double.ConvertToIntegerNative<int>(place);
        return Cells[cell].At(place - cell);
    }

    /// <summary>The same for a vector, with x up to 14, to 2e-13 of itself.</summary>
    [MethodImpl(HotPath.Inline)]
    public static Vector<double> OfSquares(Vector<double> x2)
    {
        // Q(x) e^(x²/2)/t is smooth in t = 5/(5 + x). This is its Chebyshev fit of degree 15, in powers of u = t − ½.
        var t = Vector.Create(5.0) / (Vector.Create(5.0) + Vector.SquareRoot(x2));
        var u = t - Vector.Create(0.5);
        var a = CubicOf(u, 0.1538386099500156, 0.2661530011559659, 0.3962444927725287, 0.5016530506913331);
        var b = CubicOf(u, 0.5280651723702970, 0.4423592857051106, 0.2661768129465122, 0.0766305759024606);
        var c = CubicOf(u, -0.0408495894591737, -0.0558024111570827, -0.0121798525366069, 0.0204754684092410);
        var d = CubicOf(u, 0.0137623257209134, -0.0074087673076825, -0.0084998646141835, 0.0053263026312783);
        var u4 = u * u * (u * u);
        return (a + u4 * b + u4 * u4 * (c + u4 * d)) * t * Vector.Exp(-0.5 * x2);
    }

    [MethodImpl(HotPath.Inline)]
    private static Vector<double> CubicOf(Vector<double> u, double c0, double c1, double c2, double c3) =>
        Vector.Create(c0) + c1 * u + u * u * (Vector.Create(c2) + c3 * u);
}
