using static System.Buffers.Binary.BinaryPrimitives;

namespace UavAm.IO;

/// <summary>How a binary file stores a number.</summary>
/// <param name="Size">Bytes in one real number.</param>
/// <param name="Read">Reads one.</param>
/// <param name="IsComplex">Whether two of them make a value.</param>
internal sealed record NumberType(int Size, Func<ReadOnlySpan<byte>, double> Read, bool IsComplex = false)
{
    public int ValueSize => IsComplex ? 2 * Size : Size;

    /// <summary>By NumPy's letters: f, c, i or u, with the bytes in one value. Null for any other.</summary>
    public static NumberType? Of(char kind, int bytes, bool isBigEndian) => (kind, bytes) switch
    {
        ('c', 8 or 16) => Of('f', bytes / 2, isBigEndian)! with { IsComplex = true },
        ('f', 2) => new(2, data => (double)(isBigEndian ? ReadHalfBigEndian(data) : ReadHalfLittleEndian(data))),
        ('f', 4) => new(4, data => isBigEndian ? ReadSingleBigEndian(data) : ReadSingleLittleEndian(data)),
        ('f', 8) => new(8, data => isBigEndian ? ReadDoubleBigEndian(data) : ReadDoubleLittleEndian(data)),
        ('i' or 'u', 1 or 2 or 4 or 8) =>
            new(bytes, data => (double)new BigInteger(data[..bytes], isUnsigned: kind == 'u', isBigEndian)),
        _ => null,
    };

    /// <summary>The real numbers in some bytes, by their index.</summary>
    public Func<int, double> Reader(ArraySegment<byte> data, int offset = 0, int? stride = null) =>
        i => Read(data.AsSpan(offset + i * (stride ?? Size)));

    /// <summary>An array of such values in a stream, which is read as they are asked for.</summary>
    public NumberArray ArrayIn(Stream stream, string name, long offset, long[] shape, bool isColumnMajor)
    {
        return new(name, shape, IsComplex, isColumnMajor, Values);

        Complex[] Values(long first, int count)
        {
            var bytes = new byte[count * ValueSize];
            stream.Position = offset + first * ValueSize;
            stream.ReadExactly(bytes);
            return [.. Enumerable.Range(0, count).Select(i => ReadValue(bytes.AsSpan(i * ValueSize)))];
        }
    }

    private Complex ReadValue(ReadOnlySpan<byte> data) => new(Read(data), IsComplex ? Read(data[Size..]) : 0);
}
