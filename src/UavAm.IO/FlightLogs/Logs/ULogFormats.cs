namespace UavAm.IO;

/// <summary>A ULog's types, each as "name:type field;type[length] field;…". They may come in any order.</summary>
internal sealed partial class ULogFormats(string file)
{
    private readonly Dictionary<string, string> definitions = [];
    private readonly Dictionary<string, long> sizes = [];

    public void Define(string text)
    {
        if (text.Split(':', 2) is [var name, var fields])
        {
            definitions[name] = fields;
            ReadLimits.CheckVariables(file, definitions.Count, depth: 0);
        }
    }

    /// <summary>Where each plain number of a type lies, and its size with and without its last padding.</summary>
    public Layout LayoutOf(string type)
    {
        Dictionary<string, Field> fields = [];
        var offset = 0L;
        var unpadded = 0L;
        foreach (var (name, fieldType, count) in Members(type))
        {
            if (count == 1 && Basic(fieldType) is { } number)
            {
                fields[name] = new(number, offset);
            }

            offset += count * SizeOf(fieldType, depth: 1);
            unpadded = name.StartsWith("_padding", StringComparison.Ordinal) ? unpadded : offset;
        }

        return new(fields, LeastSize: unpadded, MostSize: offset);
    }

    private static NumberType? Basic(string type) => type switch
    {
        "float" => NumberType.Of('f', 4, isBigEndian: false),
        "double" => NumberType.Of('f', 8, isBigEndian: false),
        "bool" or "char" => NumberType.Of('u', 1, isBigEndian: false),
        _ when Integer().Match(type) is { Success: true } integer =>
            NumberType.Of(type[0], Whole(integer.Groups[1]) / 8, isBigEndian: false),
        _ => null,
    };

    private static int Whole(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^u?int(8|16|32|64)_t\z")]
    private static partial Regex Integer();

    [GeneratedRegex(@"^\s*(?<type>[^\s\[]+)(\[(?<count>[0-9]{1,5})\])? +(?<name>\S+)\s*$")]
    private static partial Regex Member();

    private IEnumerable<(string Name, string Type, int Count)> Members(string type)
    {
        if (!definitions.TryGetValue(type, out var text))
        {
            throw new BadFileException($"{file}: the type {Wording.Shown(type)}", "not defined", "defined in the log");
        }

        return
            from field in text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            let member = Member().Match(field)
            let count = member.Groups["count"].Success ? Whole(member.Groups["count"]) : 1
            select member.Success
                ? (member.Groups["name"].Value, member.Groups["type"].Value, count)
                : throw BadFileException.Damaged(file, "ULog file");
    }

    private long SizeOf(string type, int depth)
    {
        if (Basic(type) is { } number)
        {
            return number.Size;
        }

        if (!sizes.TryGetValue(type, out var size))
        {
            ReadLimits.CheckVariables(file, count: 0, depth);
            size = Members(type).Sum(member => member.Count * SizeOf(member.Type, depth + 1));
            sizes[type] = size <= ushort.MaxValue ? size : throw BadFileException.Damaged(file, "ULog file");
        }

        return size;
    }

    /// <summary>A number in a data message.</summary>
    public sealed record Field(NumberType Type, long Offset);

    public sealed record Layout(Dictionary<string, Field> Fields, long LeastSize, long MostSize)
    {
        /// <summary>A field of data that are of this size; none if the type does not have it.</summary>
        public double? ValueOf(string name, ReadOnlySpan<byte> data) =>
            Fields.TryGetValue(name, out var found) ? found.Type.Read(data[(int)found.Offset..]) : null;
    }
}
