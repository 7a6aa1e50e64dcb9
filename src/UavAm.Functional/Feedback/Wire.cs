using System.Numerics;

namespace UavAm.Functional;

/// <summary>Writes the message's three primitives: varints, numbers and the checksum.</summary>
internal static class Wire
{
    public const int ChecksumLength = 4;

    // A varint's byte has seven bits of the value, and one that says that more follow.
    public const int BitsPerByte = 7;
    public const byte More = 0x80;

    // A number's varint has, from the low end: four bits for its count of decimals, its sign, and its digits.
    public const ulong DecimalsMask = 15;
    public const ulong Negative = 16;
    public const int DigitsShift = 5;

    // In place of a count of decimals, this says that an IEEE double follows.
    public const ulong Escape = 15;

    private const double MostDigits = 1e15;

    public static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

    /// <summary>CRC-32C, which finds any three flipped bits in a message of any allowed length.</summary>
    public static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        foreach (var each in bytes)
        {
            crc = BitOperations.Crc32C(crc, each);
        }

        return ~crc;
    }

    public static void AddVarint(this List<byte> bytes, ulong value)
    {
        for (; value >= More; value >>= BitsPerByte)
        {
            bytes.Add((byte)(value | More));
        }

        bytes.Add((byte)value);
    }

    /// <summary>The low bytes of a value, least significant first.</summary>
    public static void AddFixed(this List<byte> bytes, ulong value, int length) =>
        bytes.AddRange(Enumerable.Range(0, length).Select(i => (byte)(value >> (8 * i))));

    /// <summary>A short decimal where that is exact, and otherwise the whole double.</summary>
    public static void AddNumber(this List<byte> bytes, double value)
    {
        var size = Math.Abs(value);
        var sign = value < 0 ? Negative : 0;
        for (var decimals = 0; decimals < PowersOfTen.Length; decimals++)
        {
            var digits = Math.Round(size * PowersOfTen[decimals]);
            if (digits < MostDigits && digits / PowersOfTen[decimals] == size)
            {
                bytes.AddVarint(((ulong)digits << DigitsShift) + sign + (ulong)decimals);
                return;
            }
        }

        bytes.AddVarint(Escape);
        bytes.AddFixed(BitConverter.DoubleToUInt64Bits(value), sizeof(double));
    }
}
