using static System.Buffers.Binary.BinaryPrimitives;

namespace UavAm.IO;

/// <summary>MATLAB's level 4 MAT-file: matrices, each a header of five integers, a name and the values.</summary>
internal static class Mat4File
{
    private const int HeaderLength = 20;
    private const int LongestName = 256;

    /// <summary>The format has no mark, so its first header must make sense.</summary>
    public static bool StartsLikeOne(ReadOnlySpan<byte> start) => HeaderAt(start) is not null;

    public static IReadOnlyList<Variable> Parse(OpenFile file)
    {
        ArraySegment<byte> rest = file.AllBytes();
        List<Variable> variables = [];
        while (rest.Count > 0)
        {
            if (HeaderAt(rest) is not { } header || header.Length + header.DataLength > rest.Count)
            {
                throw BadFileException.Damaged(file.Name, "level 4 .mat file");
            }

            var data = rest.Slice(header.Length, (int)header.DataLength);
            rest = rest[(header.Length + data.Count)..];
            variables.Add(VariableOf(header, data, file.Name));
            ReadLimits.CheckVariables(file.Name, variables.Count, depth: 0);
        }

        return variables;
    }

    private static Variable VariableOf(Header header, ArraySegment<byte> data, string file)
    {
        var part = (int)NumberArray.Count(header.Shape) * header.Type.Size;
        var re = header.Type.Reader(data[..part]);
        var im = header.IsComplex ? header.Type.Reader(data[part..]) : null;
        return header.Class switch
        {
            1 => Variable.Other(file, header.Name, VariableKind.Ignored, "text"),
            2 => Variable.Other(file, header.Name, VariableKind.Unread, "a sparse array"),
            _ => Variable.Numeric(header.Name, header.Shape, header.IsComplex, Load),
        };

        NumberArray Load() => NumberArray.OfParts(file, header.Shape, re, im);
    }

    /// <summary>The first integer's decimal digits are the byte order, 0, the number type and the class.</summary>
    private static Header? HeaderAt(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < HeaderLength)
        {
            return null;
        }

        var isBigEndian = ReadUInt32BigEndian(bytes) / 100 == 10;
        var digits = Word(bytes, 0, isBigEndian) - (isBigEndian ? 1000 : 0);
        long[] shape = [Word(bytes, 1, isBigEndian), Word(bytes, 2, isBigEndian)];
        var imaginary = Word(bytes, 3, isBigEndian);
        var nameLength = Word(bytes, 4, isBigEndian);
        var hasName = nameLength is > 1 and <= LongestName && HeaderLength + nameLength <= bytes.Length;
        if (!hasName || imaginary > 1 || digits % 10 > 2 || TypeOf(digits / 10, isBigEndian) is not { } type)
        {
            return null;
        }

        var padded = bytes.Slice(HeaderLength, (int)nameLength);
        var name = padded.TrimEnd((byte)0);
        var isName = name.Length > 0 && padded[^1] == 0 && !name.ContainsAnyExceptInRange((byte)'!', (byte)'~');
        var length = HeaderLength + padded.Length;
        return isName ? new(Encoding.ASCII.GetString(name), shape, type, digits % 10, imaginary == 1, length) : null;
    }

    private static long Word(ReadOnlySpan<byte> bytes, int index, bool isBigEndian) =>
        isBigEndian ? ReadUInt32BigEndian(bytes[(4 * index)..]) : ReadUInt32LittleEndian(bytes[(4 * index)..]);

    private static NumberType? TypeOf(long digit, bool isBigEndian) => digit switch
    {
        0 => NumberType.Of('f', 8, isBigEndian),
        1 => NumberType.Of('f', 4, isBigEndian),
        2 => NumberType.Of('i', 4, isBigEndian),
        3 => NumberType.Of('i', 2, isBigEndian),
        4 => NumberType.Of('u', 2, isBigEndian),
        5 => NumberType.Of('u', 1, isBigEndian),
        _ => null,
    };

    private sealed record Header(string Name, long[] Shape, NumberType Type, long Class, bool IsComplex, int Length)
    {
        public double DataLength => NumberArray.Count(Shape) * Type.Size * (IsComplex ? 2 : 1);
    }
}
