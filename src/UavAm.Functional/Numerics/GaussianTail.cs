namespace UavAm.Functional;

/// <summary>Q(x) from x², to 2e-9 of itself. It spares a bound of many terms a root and an erfc for each.</summary>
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
}
