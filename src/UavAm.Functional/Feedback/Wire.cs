namespace UavAm.Functional;

/// <summary>The parts of a message that its encoder and its decoder share.</summary>
internal static class Wire
{
    public const int ChecksumLength = 4;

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

    public static void WriteVarint(this BinaryWriter bytes, ulong value) => bytes.Write7BitEncodedInt64((long)value);

    /// <summary>A short decimal where that is exact, and otherwise the whole double.</summary>
    public static void WriteNumber(this BinaryWriter bytes, double value)
    {
        var size = Math.Abs(value);
        var sign = value < 0 ? Negative : 0;
        for (var decimals = 0; decimals < PowersOfTen.Length; decimals++)
        {
            var digits = Math.Round(size * PowersOfTen[decimals]);
            if (digits < MostDigits && digits / PowersOfTen[decimals] == size)
            {
                bytes.WriteVarint(((ulong)digits << DigitsShift) + sign + (ulong)decimals);
                return;
            }
        }

        bytes.WriteVarint(Escape);
        bytes.Write(value);
    }

    /// <summary>The units of a message's segments.</summary>
    public readonly record struct Header(double MaxPowerDbm, double StepDb, double TickUs)
    {
        public bool IsValid => Math.Abs(MaxPowerDbm) <= 200 && StepDb is >= 0.01 and <= 20 && TickUs is > 0 and <= 1e9;

        /// <summary>The age after some ticks. Both ends compute it in just this way.</summary>
        public double AgeS(double ticks) => ticks * TickUs / 1e6;

        public double Dbm(double level) => MaxPowerDbm - level * StepDb;
    }

    /// <summary>A stretch of the frame. Rate 0 is silence, and only version 2 has an MCS.</summary>
    public readonly record struct Segment(ulong Ticks, int Rate, ulong Level, ulong? Mode = null)
    {
        private const ulong RatesPerLevel = 16;

        public bool IsSilent => Rate == 0;

        /// <summary>The rate and the level in one number.</summary>
        public ulong Code => RatesPerLevel * Level + (ulong)Rate;

        public static Segment OfCode(ulong ticks, ulong code) =>
            new(ticks, (int)(code % RatesPerLevel), code / RatesPerLevel);
    }
}
