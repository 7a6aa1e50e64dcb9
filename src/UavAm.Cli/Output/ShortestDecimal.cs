using System.Globalization;

namespace UavAm.Cli;

/// <summary>
/// The text that the runtime gives a double, which is the shortest that reads back exactly, in less time.
/// Figures of the usual sizes are worked out exactly in 128 bits, and the rest are left to the runtime.
/// </summary>
internal static class ShortestDecimal
{
    public const int MostLength = 32;

    // The runtime writes these with no exponent, and 5 to the power of their decimal places fits in 64 bits.
    private const double Least = 1e-4;
    private const double Most = 1e14;

    private const int FractionBits = 52;
    private const int ExponentBias = 1023;
    private const ulong LeadingBit = 1UL << FractionBits;
    private const double Log10Of2 = 0.30102999566398120;

    private static readonly ulong[] PowersOfFive =
        [.. Enumerable.Range(0, 24).Select(power => (ulong)System.Numerics.BigInteger.Pow(5, power))];

    /// <summary>Writes a finite number, and gives its length.</summary>
    public static int Write(double value, Span<char> text)
    {
        if (Math.Abs(value) is >= Least and < Most && DigitsOf(Math.Abs(value)) is var (digits, places))
        {
            text[0] = '-';
            var signLength = value < 0 ? 1 : 0;
            return signLength + WithPoint(digits, places, text[signLength..]);
        }

        value.TryFormat(text, out var length, provider: CultureInfo.InvariantCulture);
        return length;
    }

    /// <summary>The number as digits/10^places; none where two such decimals may be equally near.</summary>
    private static (ulong Digits, int Places)? DigitsOf(double value)
    {
        if (double.IsInteger(value))
        {
            return ((ulong)value, 0);
        }

        // The number is m 2^(exponent − 52). It is scaled by 10^places to 18 or 19 digits, in quarters of m's last bit.
        var bits = BitConverter.DoubleToUInt64Bits(value);
        var m = LeadingBit | (bits & (LeadingBit - 1));
        var exponent = (int)(bits >> FractionBits) - ExponentBias;
        var places = 17 - (int)Math.Floor(exponent * Log10Of2);
        var shift = FractionBits + 2 - exponent - places;
        var middle = Math.BigMul(4 * m, PowersOfFive[places]);

        // All that lies less than half way to a neighbour reads back as this number. Half way itself has more digits
        // than are kept, so it does not matter to which side it belongs.
        var halfUp = 2 * PowersOfFive[places];
        var halfDown = m == LeadingBit ? halfUp / 2 : halfUp;
        var low = (ulong)((middle - halfDown) >> shift);
        var high = (ulong)((middle + halfUp) >> shift);
        var scaled = (ulong)(middle >> shift);

        // Digits go while a whole number still lies above low, and up to high.
        var unit = 1UL;
        while (high / 10 > low / 10)
        {
            low /= 10;
            high /= 10;
            unit *= 10;
            places--;
        }

        var (below, rest) = Math.DivRem(scaled, unit);
        var nearest = rest < unit / 2 ? below : below + 1;
        return rest == unit / 2 ? null : (Math.Clamp(nearest, low + 1, high), places);
    }

    private static int WithPoint(ulong digits, int places, Span<char> text)
    {
        digits.TryFormat(text, out var length, provider: CultureInfo.InvariantCulture);
        if (places == 0)
        {
            return length;
        }

        // Zeros go in front, until there is one before the point.
        var zeros = Math.Max(places + 1 - length, 0);
        text[..length].CopyTo(text[zeros..]);
        text[..zeros].Fill('0');
        length += zeros;

        var point = length - places;
        text[point..length].CopyTo(text[(point + 1)..]);
        text[point] = '.';
        return length + 1;
    }
}
