namespace UavAm.Model;

/// <summary>Where each Gray label lies. Neighbours differ by one bit.</summary>
internal static class Gray
{
    public static Complex OnCircle(int bits, int label)
    {
        var (sin, cos) = double.SinCosPi(2.0 * Place(label) / (1 << bits));
        return new(cos + 0.0, sin + 0.0); // + 0.0 turns −0 into 0
    }

    /// <summary>On odd whole coordinates. The real axis takes the high bits, and an odd rate's extra bit.</summary>
    public static Complex OnRectangle(int bits, int label)
    {
        var lowBits = bits / 2;
        var (high, low) = Math.DivRem(label, 1 << lowBits);
        return new(OnLine(bits - lowBits, high), OnLine(lowBits, low));
    }

    private static int OnLine(int bits, int label) => 2 * Place(label) - ((1 << bits) - 1);

    /// <summary>The inverse of the Gray code, label = place XOR (place ≫ 1).</summary>
    private static int Place(int label) => label == 0 ? 0 : label ^ Place(label >> 1);
}
