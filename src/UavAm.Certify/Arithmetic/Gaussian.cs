namespace UavAm.Certify;

/// <summary>Enclosures of Q, the Gaussian tail.</summary>
internal static class Gaussian
{
    // The grid's step is a power of two, so a place on it is exact. At 9 a step is worth 0.4 % of Q.
    private const int PlacesPerUnit = 2048;
    private const int LastPlace = 13 * PlacesPerUnit;

    private static readonly Interval RootTwo = Interval.Exact(2).Sqrt();

    // Each is filled in when it is first needed. Any thread would write the same double.
    private static readonly double[] Lows = new double[LastPlace + 1];
    private static readonly double[] Highs = new double[LastPlace + 1];

    /// <summary>For x ≥ 0. Q falls, so each end comes from one end.</summary>
    public static Interval Q(Interval x) => new(Narrow(x.High).Low, Narrow(x.Low).High);

    /// <summary>For a narrow x ≥ 0: from the grid where that is narrow enough, and otherwise with all digits.</summary>
    public static Interval Q(Interval x, double allowedWidth)
    {
        var rough = RoughQ(x);
        return rough.High - rough.Low <= allowedWidth ? rough : Higher.Erfc(x / RootTwo) / 2;
    }

    /// <summary>For any x, from the places of a grid on either side. It is quick, and good to a part in 200.</summary>
    public static Interval RoughQ(Interval x)
    {
        var low = x.High >= 0 ? LowAt(x.High) : (1 - Interval.Exact(HighAt(-x.High))).Low;
        var high = x.Low >= 0 ? HighAt(x.Low) : (1 - Interval.Exact(LowAt(-x.Low))).High;
        return new(low, high);
    }

    /// <summary>Q(30) is 5e-198.</summary>
    private static Interval Narrow(double x) => x > 30 ? new(0, 1e-197) : Higher.Erfc(x / RootTwo) / 2;

    private static double LowAt(double x)
    {
        if (!(x * PlacesPerUnit < LastPlace))
        {
            return 0;
        }

        var place = (int)(x * PlacesPerUnit) + 1;
        return Lows[place] > 0 ? Lows[place] : Fill(place).Low;
    }

    private static double HighAt(double x)
    {
        if (double.IsNaN(x))
        {
            return 1;
        }

        var place = x * PlacesPerUnit < LastPlace ? (int)(x * PlacesPerUnit) : LastPlace;
        return Highs[place] > 0 ? Highs[place] : Fill(place).High;
    }

    private static Interval Fill(int place)
    {
        var value = Narrow((double)place / PlacesPerUnit);
        Lows[place] = value.Low;
        Highs[place] = value.High;
        return value;
    }
}
