using System.Runtime.CompilerServices;

namespace UavAm.Simulation;

/// <summary>
/// Functions of every lane at once, good to a few parts in 1e7. They use only operations that IEEE 754 fixes,
/// and no fused multiply-add, so every machine gets the same bits.
/// </summary>
internal static class LaneMath<TF, TW>
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private const MethodImplOptions OwnLoop = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
    private const uint Sign = 1u << 31;
    private const float Ln2 = 0.69314718f;

    // The layout of a float, and the bits of 1 and of √½.
    private const int FractionBits = 23;
    private const uint FractionMask = 0x7FFFFF;
    private const uint ExponentBias = 127;
    private const uint OneBits = 0x3F800000;
    private const uint RootHalfBits = 0x3F3504F3;

    /// <summary>
    /// √(−ln u), the radius of a CN(0, 1) value (Box and Muller). u has the top 31 bits of one word and, below them,
    /// the top 20 of another. So it reaches 2⁻⁵², and the noise reaches 8.49 σ.
    /// </summary>
    [MethodImpl(OwnLoop)]
    public static void Radii(ReadOnlySpan<TW> high, ReadOnlySpan<TW> low, Span<TF> radii)
    {
        for (var i = 0; i < radii.Length; i++)
        {
            var whole = TF.Convert(high[i] >>> 1);
            var fraction = TF.Convert((low[i] >>> 11) | 1u) * (1f / (1 << 21));

            // 2³¹ u = 2ᵉ m with m between √½ and √2. The shift moves √½ to 1, so that the float's exponent is e.
            var shifted = TF.Bits(whole + fraction) + (OneBits - RootHalfBits);
            var m = TF.FromBits((shifted & FractionMask) + RootHalfBits);
            var halvings = TF.Convert(ExponentBias + 31u - (shifted >>> FractionBits));

            // ln m = 2 atanh s.
            var s = (m - 1f) / (m + 1f);
            var s2 = s * s;
            var lnM = s * (2f + s2 * (2 / 3f + s2 * (2 / 5f + s2 * (2 / 7f))));
            radii[i] = TF.Sqrt(halvings * Ln2 - lnM);
        }
    }

    /// <summary>Turns each radius in <paramref name="re"/> into the point at an angle.</summary>
    [MethodImpl(OwnLoop)]
    public static void Turn(ReadOnlySpan<TW> turns, Span<TF> re, Span<TF> im)
    {
        for (var i = 0; i < turns.Length; i++)
        {
            Polar(re[i], turns[i], out re[i], out im[i]);
        }
    }

    /// <summary>
    /// The point at a radius and an angle, where 2³² is a whole turn. Taylor's series cover half a turn, and a sign the
    /// rest.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Polar(TF radius, TW turn, out TF re, out TF im)
    {
        var signed = TF.FromBits(TF.Bits(radius) ^ ((turn + (Sign >> 1)) & Sign));
        var x = TF.Convert(turn << 1) * (MathF.PI / (1L << 32));
        var x2 = x * x;
        var x4 = x2 * x2;
        var cosTail = 1 / 40320f - x2 * (1 / 3628800f) + x4 * (1 / 479001600f);
        var cos = 1f - x2 * 0.5f + x4 * (1 / 24f - x2 * (1 / 720f) + x4 * cosTail);
        var sincTail = 1 / 362880f - x2 * (1 / 39916800f);
        var sinc = 1f - x2 * (1 / 6f) + x4 * (1 / 120f - x2 * (1 / 5040f) + x4 * sincTail);
        re = signed * cos;
        im = signed * x * sinc;
    }

    /// <summary>
    /// The angle of a point, from −π to π. In the first quadrant it is π/4 + atan((y − x)/(y + x)), by Abramowitz and
    /// Stegun 4.4.49.
    /// </summary>
    [MethodImpl(Inline)]
    public static TF Angle(TF re, TF im)
    {
        var x = TF.FromBits(TF.Bits(re) & ~Sign);
        var y = TF.FromBits(TF.Bits(im) & ~Sign);
        var t = (y - x) / (y + x + 1e-30f);
        var t2 = t * t;
        var t4 = t2 * t2;
        var tail = 0.1065626393f - t2 * 0.0752896400f + t4 * (0.0429096138f - t2 * 0.0161657367f + t4 * 0.0028662257f);
        var atan = t * (1f - t2 * 0.3333314528f + t4 * (0.1999355085f - t2 * 0.1420889944f + t4 * tail));

        // The real part's sign mirrors the angle about the vertical, and the imaginary part's about the horizontal.
        var fromUp = MathF.PI / 4 - atan;
        var upper = MathF.PI / 2 - TF.FromBits(TF.Bits(fromUp) ^ (TF.Bits(re) & Sign));
        return TF.FromBits(TF.Bits(upper) ^ (TF.Bits(im) & Sign));
    }

    /// <summary>The number of bits set among the low 16.</summary>
    [MethodImpl(Inline)]
    public static TW PopCount(TW x)
    {
        x -= (x >>> 1) & 0x5555u;
        x = (x & 0x3333u) + ((x >>> 2) & 0x3333u);
        x = (x + (x >>> 4)) & 0x0F0Fu;
        return (x + (x >>> 8)) & 0x1Fu;
    }
}
