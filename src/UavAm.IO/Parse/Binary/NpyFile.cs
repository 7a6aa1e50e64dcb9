using System.Buffers.Binary;

namespace UavAm.IO;

/// <summary>NumPy's .npy, versions 1 to 3: a mark, a Python dictionary, and the values.</summary>
internal static partial class NpyFile
{
    private const int LongestHeader = 1 << 16;
    private const int VersionAt = 6;
    private const int SizeAt = 8;

    public static IReadOnlyList<Variable> Parse(OpenFile file) => [Variable.Only(Read(file.MakeSeekable(), file.Name))];

    private static NumberArray Read(Stream stream, string name)
    {
        var (header, valuesAt) = Header(stream);
        var order = Order().Match(header);
        var dimensions = Shape().Match(header);
        if (!order.Success || !dimensions.Success)
        {
            throw new BadFileException(name, "damaged in its header", "a whole .npy file of version 1, 2 or 3");
        }

        if (TypeIn(header) is not { } type)
        {
            const string Allowed = "complex64, complex128, float16, float32, float64 or integers: use astype(complex)";
            throw new BadFileException(name, "of a type that is not read", Allowed);
        }

        long[] shape = [.. dimensions.Groups[1].Captures.Select(Whole)];
        var held = stream.Length - valuesAt;
        var needed = NumberArray.Count(shape) * type.ValueSize;
        if (held != needed)
        {
            var allowed = Invariant($"{needed} bytes, for one array of its shape");
            throw new BadFileException(name, $"{held} bytes after its header", allowed);
        }

        return type.ArrayIn(stream, name, valuesAt, shape, isColumnMajor: order.Groups[1].Value == "True");
    }

    /// <summary>The dictionary's text, which is empty if it is damaged, and where the values start.</summary>
    private static (string Text, long End) Header(Stream stream)
    {
        var start = new byte[LongestHeader];
        var length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        var version = start[VersionAt];
        var textAt = SizeAt + (version == 1 ? sizeof(ushort) : sizeof(uint));
        long size = version == 1
            ? BinaryPrimitives.ReadUInt16LittleEndian(start.AsSpan(SizeAt))
            : BinaryPrimitives.ReadUInt32LittleEndian(start.AsSpan(SizeAt));
        var isWhole = version is >= 1 and <= 3 && textAt + size <= length;
        return (isWhole ? Encoding.Latin1.GetString(start, textAt, (int)size) : string.Empty, textAt + size);
    }

    private static NumberType? TypeIn(string header)
    {
        var match = Type().Match(header);
        if (!match.Success)
        {
            return null;
        }

        var isBigEndian = match.Groups[1].Value == ">";
        return NumberType.Of(kind: match.Groups[2].Value[0], bytes: (int)Whole(match.Groups[3]), isBigEndian);
    }

    private static long Whole(Capture digits) => long.Parse(digits.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex("""['"]descr['"]\s*:\s*['"]([<>|=]?)([a-z])([0-9]{1,2})['"]""")]
    private static partial Regex Type();

    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*(True|False)""")]
    private static partial Regex Order();

    [GeneratedRegex("""['"]shape['"]\s*:\s*\((?>\s*([0-9]{1,12})L?\s*(?:,|(?=\)))){0,16}\s*\)""")]
    private static partial Regex Shape();
}
