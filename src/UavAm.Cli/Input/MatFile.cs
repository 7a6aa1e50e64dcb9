using System.IO.Compression;
using System.Numerics;
using System.Text;

namespace UavAm.Cli;

/// <summary>MATLAB's level 5 MAT-file: a header, then tagged elements. Only full numeric arrays are read.</summary>
internal sealed class MatFile(string name, bool isBigEndian)
{
    public const string SaveAsLevel5 = "saved in MATLAB with save('h.mat', 'h', '-v7')";

    private const int HeaderLength = 128;
    private const int ByteOrderAt = 126;

    // The types of element that hold a variable.
    private const int Matrix = 14;
    private const int Compressed = 15;

    // An array's flags. Classes 6 to 15 are double, single and the integers.
    private const int ClassMask = 0xFF;
    private const int ComplexFlag = 0x800;
    private const int LogicalFlag = 0x200;

    private const int MostVariables = 1000;
    private const int MostDimensions = 16;

    // Enough of a variable to learn its class and name without unpacking the rest.
    private const int HeadLength = 1024;

    private readonly NumberType word = NumberType.Of('u', 4, isBigEndian)!;

    private BadFileException Damaged => new(name, "damaged or cut short", "a whole level 5 .mat file");

    public static NumberArray Read(byte[] file, string name, string? variable)
    {
        if (file.AsSpan().StartsWith("MATLAB 7.3"u8))
        {
            throw new BadFileException(name, "a version 7.3 .mat file, which is HDF5", SaveAsLevel5);
        }

        var isBigEndian = file.Length > ByteOrderAt && file[ByteOrderAt] == 'M';
        return new MatFile(name, isBigEndian).Choose(file, variable);
    }

    private NumberArray Choose(byte[] file, string? wanted)
    {
        var variables = NumericVariables(file);
        if (variables.FindAll(each => wanted is null || each.Name == wanted) is [var only])
        {
            return Array(Body(only.Stored, NumberArray.MostBytesInMemory));
        }

        if (variables.Count == 0)
        {
            const string Allowed = "one that has such an array outside any struct or cell";
            throw new BadFileException(name, "without a full numeric array", Allowed);
        }

        var names = string.Join(", ", variables.Take(12).Select(each => each.Name));
        var choice = $"given with the one to read, as {name}:{variables[0].Name}";
        throw new BadFileException(name, $"a file of the arrays {names}", choice);
    }

    private List<(string Name, Element Stored)> NumericVariables(ArraySegment<byte> file)
    {
        List<(string Name, Element Stored)> variables = [];
        var rest = file.Count >= HeaderLength ? file[HeaderLength..] : throw Damaged;
        for (var seen = 0; rest.Count > 0; seen++)
        {
            if (seen == MostVariables)
            {
                throw new BadFileException(name, "too full", $"of at most {MostVariables} variables");
            }

            var stored = Next(ref rest);
            var head = stored.Type is Matrix or Compressed ? Body(stored, HeadLength) : throw Damaged;
            if (NumericName(head) is { } label)
            {
                variables.Add((label, stored));
            }
        }

        return variables;
    }

    /// <summary>The name of a full numeric array. One without a name is MATLAB's own data.</summary>
    private string? NumericName(ArraySegment<byte> head)
    {
        if (head.Count == 0)
        {
            return null;
        }

        var flags = Word(Next(ref head).Data);
        if ((flags & ClassMask) is < 6 or > 15 || (flags & LogicalFlag) != 0)
        {
            return null;
        }

        var dimensions = Next(ref head).Data;
        if (dimensions.Count == 0)
        {
            return null;
        }

        var label = Encoding.ASCII.GetString(Next(ref head).Data);
        var shown = string.Concat(label.Select(c => char.IsControl(c) ? '?' : c));
        return shown.Length > 0 ? shown : null;
    }

    /// <summary>A variable's flags, dimensions, name, real parts and imaginary parts follow one another.</summary>
    private NumberArray Array(ArraySegment<byte> body)
    {
        var isComplex = (Word(Next(ref body).Data) & ComplexFlag) != 0;
        var shape = Shape(Next(ref body).Data);
        if (NumberArray.Count(shape) * (isComplex ? 16 : 8) > NumberArray.MostBytesInMemory - HeadLength)
        {
            var allowed = $"under {NumberArray.MostBytesInMemory} bytes as doubles; save a larger one as .npy or CSV";
            throw new BadFileException(name, NumberArray.Describe(shape), allowed);
        }

        Next(ref body);
        var re = Part(Next(ref body), shape);
        var im = isComplex ? Part(Next(ref body), shape) : _ => 0;
        return new(shape, isComplex, IsColumnMajor: true, Values);

        Complex[] Values(long first, int count) =>
            [.. Enumerable.Range((int)first, count).Select(i => new Complex(re(i), im(i)))];
    }

    private long[] Shape(ArraySegment<byte> dimensions) =>
        dimensions.Count is >= 2 * 4 and <= MostDimensions * 4
            ? [.. Enumerable.Range(0, dimensions.Count / 4).Select(i => Word(dimensions[(4 * i)..]))]
            : throw Damaged;

    /// <summary>MATLAB stores an array in the smallest type that holds its values, whatever its class.</summary>
    private Func<int, double> Part(Element part, long[] shape)
    {
        var (kind, size) = part.Type switch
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
        var type = NumberType.Of(kind, size, isBigEndian)!;
        var isWhole = part.Data.Count == NumberArray.Count(shape) * size;
        return isWhole ? i => type.Read(part.Data[(i * size)..]) : throw Damaged;
    }

    /// <summary>A variable's sub-elements, unpacked no further than a limit.</summary>
    private ArraySegment<byte> Body(Element stored, int mostBytes)
    {
        if (stored.Type == Matrix)
        {
            return stored.Data;
        }

        try
        {
            var packed = new MemoryStream(stored.Data.Array!, stored.Data.Offset, stored.Data.Count);
            using var zlib = new ZLibStream(packed, CompressionMode.Decompress);
            var tag = new byte[8];
            zlib.ReadExactly(tag);
            var body = new byte[Math.Min(Word(tag.AsSpan(4)), mostBytes)];
            zlib.ReadExactly(body);

            // Reading to the end makes zlib test its checksum.
            return Word(tag) == Matrix && (body.Length == mostBytes || zlib.ReadByte() < 0) ? body : throw Damaged;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Damaged;
        }
    }

    /// <summary>
    /// An element has 8 bytes of tag and is padded to 8, unless it is compressed.
    /// A small one, of up to 4 bytes, packs its tag into the other 4.
    /// </summary>
    private Element Next(ref ArraySegment<byte> rest)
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
        return new(type, data);
    }

    private long Word(ReadOnlySpan<byte> bytes) => bytes.Length >= 4 ? (long)word.Read(bytes) : throw Damaged;

    private readonly record struct Element(long Type, ArraySegment<byte> Data);
}
