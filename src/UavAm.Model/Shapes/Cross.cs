namespace UavAm.Model;

/// <summary>
/// Cross QAM: the outer eighths of the Gray rectangle are folded onto its top and bottom, keeping their labels.
/// </summary>
internal static class Cross
{
    public static bool Exists(int bits) => bits >= 5 && bits % 2 == 1;

    public static Complex Point(int bits, int label)
    {
        var point = Gray.OnRectangle(bits, label);
        var block = 1 << (bits / 2 - 1); // a quadrant of the rectangle is 4 × 2 blocks
        var folded = Fold(Math.Abs(point.Real), Math.Abs(point.Imaginary), block);
        return new(Math.CopySign(folded.Real, point.Real), Math.CopySign(folded.Imaginary, point.Imaginary));
    }

    /// <summary>In the first quadrant, the two blocks of the last column move to the top of the first two.</summary>
    private static Complex Fold(double x, double y, int block)
    {
        if (x < 3 * block)
        {
            return new(x, y);
        }

        return y > block ? new(x - 2 * block, 4 * block - y) : new(4 * block - x, y + 2 * block);
    }
}
