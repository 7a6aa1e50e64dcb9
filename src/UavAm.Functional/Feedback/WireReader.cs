using System.Buffers.Binary;

namespace UavAm.Functional;

/// <summary>Reads fields in turn. Past the end it yields zeros and says so, so that a caller checks once.</summary>
internal ref struct WireReader(ReadOnlySpan<byte> bytes)
{
    // A varint's byte has seven bits of the value, and one that says that more follow.
    private const int BitsPerByte = 7;
    private const byte More = 0x80;
    private const int LongestVarint = 8;

    public ReadOnlySpan<byte> Rest { get; private set; } = bytes;

    public bool RanOut { get; private set; }

    public bool WasOverlong { get; private set; }

    private static ReadOnlySpan<byte> Zeros => [0, 0, 0, 0, 0, 0, 0, 0];

    public ulong Varint()
    {
        var value = 0UL;
        for (var i = 0; i < LongestVarint; i++)
        {
            var next = Take(1)[0];
            value |= (ulong)(next % More) << (BitsPerByte * i);
            if (next < More)
            {
                return value;
            }
        }

        WasOverlong = true;
        return 0;
    }

    public double Number()
    {
        var code = Varint();
        var decimals = code & Wire.DecimalsMask;
        if (decimals == Wire.Escape)
        {
            return BinaryPrimitives.ReadDoubleLittleEndian(Take(sizeof(double)));
        }

        var size = (code >> Wire.DigitsShift) / Wire.PowersOfTen[(int)decimals];
        return (code & Wire.Negative) == 0 ? size : -size;
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        if (Rest.Length < count)
        {
            RanOut = true;
            Rest = [];
            return Zeros;
        }

        var taken = Rest[..count];
        Rest = Rest[count..];
        return taken;
    }
}
