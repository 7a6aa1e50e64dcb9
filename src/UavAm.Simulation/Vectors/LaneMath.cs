namespace UavAm.Simulation;

/// <summary>
/// Functions of every lane at once, good to a few parts in 1e7. They use only operations that IEEE 754 fixes,
/// and no fused multiply-add, so every machine gets the same bits. An angle may be a word, where 2³² is a whole turn.
/// </summary>
internal static class LaneMath<TF, TW>
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    /// <summary>1.5 × 2²³: adding it rounds a float to a whole number, which it leaves in the low bits.</summary>
    public const float Rounder = 12_582_912;

    private const uint Sign = 1u << 31;
    private const float Ln2 = 0.69314718f;

    // The layout of a float, and the bits of 1 and of √½.
    private const int FractionBits = 23;
    private const uint FractionMask = 0x7FFFFF;
    private const uint ExponentBias = 127;
    private const uint OneBits = 0x3F800000;
    private const uint RootHalfBits = 0x3F3504F3;

    [MethodImpl(Compile.Inline)]
    public static TF Abs(TF value) => TF.FromBits(TF.Bits(value) & ~Sign);

    [MethodImpl(Compile.Inline)]
    public static TF TimesSignOf(TF value, TF other) => TF.FromBits(TF.Bits(value) ^ (TF.Bits(other) & Sign));

    [MethodImpl(Compile.Inline)]
    public static TF Clamp(TF value, TF low, TF high) => TF.Max(TF.Min(value, high), low);

    [MethodImpl(Compile.Inline)]
    public static TF Select(TW mask, TF ifSet, TF ifClear) =>
        TF.FromBits(TW.Select(mask, TF.Bits(ifSet), TF.Bits(ifClear)));

    /// <summary>ln(2ᵖ/x), for x above 0. At 0 it is large and finite.</summary>
    [MethodImpl(Compile.Inline)]
    public static TF LnOfInverse(TF x, uint power)
    {
        // x = 2ᵉ m with m between √½ and √2. The shift moves √½ to 1, so that the float's exponent is e.
        var shifted = TF.Bits(x) + (OneBits - RootHalfBits);
        var m = TF.FromBits((shifted & FractionMask) + RootHalfBits);
        var halvings = TF.Convert(ExponentBias + power - (shifted >>> FractionBits));

        // ln m = 2 atanh s, by its minimax polynomial.
        var s = (m - 1f) / (m + 1f);
        var s2 = s * s;
        var lnM = s * (2.0000002f + s2 * (0.66652191f + s2 * 0.41297467f));
        return halvings * Ln2 - lnM;
    }

    /// <summary>The point at a radius and an angle. Minimax polynomials cover half a turn, a sign the rest.</summary>
    [MethodImpl(Compile.Inline)]
    public static void Polar(TF radius, TW turn, out TF re, out TF im)
    {
        var signed = TF.FromBits(TF.Bits(radius) ^ ((turn + (Sign >> 1)) & Sign));
        var x = TF.Convert(turn << 1) * (MathF.PI / (1L << 32));
        var x2 = x * x;
        var x4 = x2 * x2;
        var cos = 0.99999995f - x2 * 0.49999905f + x4 * (0.041663585f - x2 * 0.0013853704f + x4 * 2.3153932e-5f);
        var sinc = 1f - x2 * 0.16666658f + x4 * (0.0083330511f - x2 * 0.00019809075f + x4 * 2.6052249e-6f);
        re = signed * cos;
        im = signed * x * sinc;
    }

    /// <summary>An angle as a word. A float has no digits left for one of more than a million radians.</summary>
    [MethodImpl(Compile.Inline)]
    public static TW TurnOf(TF radians)
    {
        var turns = Clamp(radians, -1e6f, 1e6f) * (1 / MathF.Tau);
        var whole = turns + Rounder - Rounder;
        return TF.Truncate((turns - whole) * (float)(1L << 31)) << 1;
    }

    /// <summary>Turns each point through its angle, and scales it.</summary>
    [MethodImpl(Compile.AsLoop)]
    public static void Turn(LanePoints<TF> points, ReadOnlySpan<TW> turns, float scale)
    {
        var (re, im) = points;
        for (var i = 0; i < re.Length; i++)
        {
            Polar(scale, turns[i], out var cos, out var sin);
            var turnedRe = re[i] * cos - im[i] * sin;
            im[i] = re[i] * sin + im[i] * cos;
            re[i] = turnedRe;
        }
    }

    /// <summary>
    /// The angle of a point, from −π to π. In the first quadrant it is π/4 + atan((y − x)/(y + x)), by Abramowitz and
    /// Stegun 4.4.49.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static TF Angle(TF re, TF im)
    {
        var x = Abs(re);
        var y = Abs(im);
        var t = (y - x) / (y + x + 1e-30f);
        var t2 = t * t;
        var t4 = t2 * t2;
        var tail = 0.1065626393f - t2 * 0.0752896400f + t4 * (0.0429096138f - t2 * 0.0161657367f + t4 * 0.0028662257f);
        var atan = t * (1f - t2 * 0.3333314528f + t4 * (0.1999355085f - t2 * 0.1420889944f + t4 * tail));

        // The real part's sign mirrors the angle about the vertical, and the imaginary part's about the horizontal.
        var fromUp = MathF.PI / 4 - atan;
        var upper = MathF.PI / 2 - TimesSignOf(fromUp, re);
        return TimesSignOf(upper, im);
    }

    /// <summary>The number of bits set in the low 16 of each word, and above it the number in the high 16.</summary>
    [MethodImpl(Compile.Inline)]
    public static TW PopCountHalves(TW x)
    {
        x -= (x >>> 1) & 0x5555_5555u;
        x = (x & 0x3333_3333u) + ((x >>> 2) & 0x3333_3333u);
        x = (x + (x >>> 4)) & 0x0F0F_0F0Fu;
        return (x + (x >>> 8)) & 0x001F_001Fu;
    }
}
