namespace UavAm.IO;

/// <summary>
/// ArduPilot's <c>.bin</c>. Each message has a mark, a type and a body, which an earlier FMT describes. It counts
/// only if another starts where it ends. After damage the search goes on byte by byte, as in pymavlink.
/// </summary>
internal static class DataFlashBinary
{
    private const int HeaderLength = 3;
    private const int FormatType = 128;
    private const int FormatLength = 89;

    private static ReadOnlySpan<byte> Mark => [0xA3, 0x95];

    /// <summary>A log may start with bytes that are no message, but then the FMT of FMT follows.</summary>
    public static bool StartsLikeOne(ReadOnlySpan<byte> start) =>
        start is [0xA3, 0x95, FormatType, ..]
        || start.IndexOf<byte>([.. Mark, FormatType, FormatType, FormatLength, .. "FMT"u8]) >= 0;

    /// <summary>Null stands for bytes that are no message.</summary>
    public static IEnumerable<DataFlashFlight.Message?> Messages(OpenFile file)
    {
        var window = new ByteWindow(file.Content(), reach: 1 << 15);
        var layouts = new Layout?[byte.MaxValue + 1];
        while (window.Ahead() is { Count: > 0 } bytes)
        {
            if (bytes is [0xA3, 0x95, FormatType, var type, ..] && LayoutIn(bytes) is { } defined)
            {
                layouts[type] = defined;
                window.Skip(FormatLength);
                yield return new("FMT", _ => null);
            }
            else if (bytes is [0xA3, 0x95, var own, ..] && layouts[own] is { } layout && EndsWell(bytes, layout.Length))
            {
                window.Skip(layout.Length);
                yield return new(layout.Name, field => layout.ValueOf(field, bytes));
            }
            else
            {
                window.Skip(1);
                yield return null;
            }
        }
    }

    private static bool EndsWell(ReadOnlySpan<byte> bytes, int length) =>
        length <= bytes.Length && Mark.StartsWith(bytes[length..Math.Min(length + Mark.Length, bytes.Length)]);

    /// <summary>
    /// FMT has a type and a length, and then texts of 4, 16 and 64 bytes: a name, a letter for each field, and the
    /// fields' names.
    /// </summary>
    private static Layout? LayoutIn(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < FormatLength || bytes[4] < HeaderLength)
        {
            return null;
        }

        var layout = new Layout(Text(bytes[5..9]), Length: bytes[4], Fields: []);
        int? offset = HeaderLength;
        foreach (var (letter, name) in Enumerable.Zip(Text(bytes[9..25]), Text(bytes[25..FormatLength]).Split(',')))
        {
            var (size, type, scale) = TypeOf(letter);
            if (type is not null && offset is { } at && at + size <= layout.Length)
            {
                layout.Fields[name] = new(type, at, scale);
            }

            offset += size;
        }

        // A letter that is not known hides the fields after it, and the sum that would vouch for the message.
        return offset == layout.Length || EndsWell(bytes, FormatLength) ? layout : null;
    }

    private static string Text(ReadOnlySpan<byte> bytes) => Encoding.Latin1.GetString(bytes).Split('\0')[0];

    /// <summary>By the letters of ArduPilot's LogStructure.h.</summary>
    private static (int? Size, NumberType? Type, double Scale) TypeOf(char letter) => letter switch
    {
        'b' => Number('i', 1),
        'B' or 'M' => Number('u', 1),
        'h' => Number('i', 2),
        'H' => Number('u', 2),
        'i' => Number('i', 4),
        'I' => Number('u', 4),
        'q' => Number('i', 8),
        'Q' => Number('u', 8),
        'g' => Number('f', 2),
        'f' => Number('f', 4),
        'd' => Number('f', 8),
        'c' => Number('i', 2, scale: 0.01),
        'C' => Number('u', 2, scale: 0.01),
        'e' => Number('i', 4, scale: 0.01),
        'E' => Number('u', 4, scale: 0.01),
        'L' => Number('i', 4, scale: 1e-7),
        'n' => (4, null, 1),
        'N' => (16, null, 1),
        'a' or 'Z' => (64, null, 1),
        _ => (null, null, 1),
    };

    private static (int? Size, NumberType? Type, double Scale) Number(char kind, int size, double scale = 1) =>
        (size, NumberType.Of(kind, size, isBigEndian: false), scale);

    private sealed record Field(NumberType Type, int Offset, double Scale);

    private sealed record Layout(string Name, int Length, Dictionary<string, Field> Fields)
    {
        public double? ValueOf(string name, ReadOnlySpan<byte> message) =>
            Fields.TryGetValue(name, out var found) ? found.Type.Read(message[found.Offset..]) * found.Scale : null;
    }
}
