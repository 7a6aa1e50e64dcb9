using System.IO.Compression;

namespace UavAm.IO;

/// <summary>Reads the tagged elements that follow one another in a level 5 MAT-file, or in a part of one.</summary>
internal sealed class Mat5Elements(ArraySegment<byte> bytes, string file, bool isBigEndian)
{
    // The types of element that hold a variable.
    private const int Matrix = 14;
    private const int Compressed = 15;

    // Deflate cannot shrink data by more than this.
    private const int MostCompression = 1032;

    private readonly NumberType word = NumberType.Of('u', 4, isBigEndian)!;
    private ArraySegment<byte> rest = bytes;

    public bool IsEmpty => rest.Count == 0;

    public int Length { get; } = bytes.Count;

    public BadFileException Damaged => BadFileException.Damaged(file, "level 5 .mat file");

    /// <summary>
    /// An element has 8 bytes of tag and is padded to 8, unless it is compressed.
    /// A small one, of up to 4 bytes, packs its tag into the other 4.
    /// </summary>
    public (long Type, ArraySegment<byte> Data) Next()
    {
        var tag = Word(rest);
        var isSmall = tag >> 16 != 0;
        var type = tag & 0xFFFF;
        var start = isSmall ? 4 : 8;
        var length = isSmall ? tag >> 16 : Word(rest[4..]);
        var end = start + length;
        if (end > rest.Count)
        {
            throw Damaged;
        }

        var data = rest.Slice(start, (int)length);
        var paddedEnd = type == Compressed ? end : (end + 7) / 8 * 8;
        rest = rest[(int)Math.Min(paddedEnd, rest.Count)..];
        return (type, data);
    }

    public long NextWord() => Word(Next().Data);

    public string NextText() => Encoding.Latin1.GetString(Next().Data);

    public long[] NextShape()
    {
        var dimensions = Next().Data;
        return dimensions.Count is >= 2 * 4 and <= ReadLimits.Dimensions * 4
            ? [.. Enumerable.Range(0, dimensions.Count / 4).Select(i => Word(dimensions[(4 * i)..]))]
            : throw Damaged;
    }

    /// <summary>MATLAB stores an array in the smallest type that holds its values, whatever its class.</summary>
    public Func<int, double> NextNumbers(double count)
    {
        var (code, data) = Next();
        var (kind, size) = code switch
        {
            1 => ('i', 1),
            2 => ('u', 1),
            3 => ('i', 2),
            4 => ('u', 2),
            5 => ('i', 4),
            6 => ('u', 4),
            7 => ('f', 4),
            9 => ('f', 8),
            12 => ('i', 8),
            13 => ('u', 8),
            _ => throw Damaged,
        };
        return data.Count == count * size ? NumberType.Of(kind, size, isBigEndian)!.Reader(data) : throw Damaged;
    }

    /// <summary>The next variable, as a function that unpacks no more of its elements than so many bytes.</summary>
    public Func<int, Mat5Elements> NextVariable() => Next() switch
    {
        (Matrix, var data) => _ => new(data, file, isBigEndian),
        (Compressed, var data) => mostBytes => new(Unpacked(data, mostBytes), file, isBigEndian),
        _ => throw Damaged,
    };

    /// <summary>The same for a struct's field, which is never compressed on its own.</summary>
    public Func<int, Mat5Elements> NextField() =>
        Next() is (Matrix, var data) ? _ => new(data, file, isBigEndian) : throw Damaged;

    private byte[] Unpacked(ArraySegment<byte> data, int mostBytes)
    {
        try
        {
            var packed = new MemoryStream(data.Array!, data.Offset, data.Count);
            using var zlib = new ZLibStream(packed, CompressionMode.Decompress);
            var tag = new byte[8];
            zlib.ReadExactly(tag);
            var length = Word(tag.AsSpan(4));
            if (Word(tag) != Matrix || length > (long)MostCompression * data.Count)
            {
                throw Damaged;
            }

            var body = new byte[Math.Min(length, mostBytes)];
            zlib.ReadExactly(body);

            // Reading to the end makes zlib test its checksum.
            return body.Length < length || zlib.ReadByte() < 0 ? body : throw Damaged;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Damaged;
        }
    }

    private long Word(ReadOnlySpan<byte> data) => data.Length >= 4 ? (long)word.Read(data) : throw Damaged;
}
