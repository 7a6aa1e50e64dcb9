namespace UavAm.IO;

/// <summary>One variable of Octave's text format, without any that are nested in it.</summary>
internal sealed partial class OctaveBlock(string file, string name)
{
    private readonly Dictionary<string, long> sizes = [];
    private readonly List<Complex> values = [];
    private long[]? dimensions;
    private long textLeft;

    public string Name => name;

    public string Type { get; private set; } = string.Empty;

    public int ValueCount => values.Count;

    public bool IsNumeric => NumericType().IsMatch(Type);

    public bool IsText => Type.EndsWith("string", StringComparison.Ordinal);

    public bool IsComplex => Type.Contains("complex", StringComparison.Ordinal);

    /// <summary>Whether the next line is inside a string, whatever it looks like.</summary>
    public bool IsInText => textLeft > 0;

    public long[] Shape => dimensions ?? [sizes.GetValueOrDefault("rows", 1), sizes.GetValueOrDefault("columns", 1)];

    /// <summary>How many of the blocks that follow are its cells or fields.</summary>
    public double Children => Type switch
    {
        "cell" => NumberArray.Count(Shape),
        _ when IsText => 0,
        _ => sizes.GetValueOrDefault("length"),
    };

    public void Add(Line line)
    {
        if (IsInText)
        {
            textLeft -= Encoding.UTF8.GetByteCount(line.Text.Replace('\uFFFD', '?')) + 1;
        }
        else if (Keyword().Match(line.Text) is { Success: true } keyword)
        {
            Set(keyword.Groups["key"].Value, keyword.Groups["value"].Value.Trim(), line);
        }
        else if (!line.IsBlank && !line.IsComment)
        {
            AddData(line.Text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries), line);
        }
    }

    /// <summary>A matrix is written row by row, and an array with "ndims" with its first index fastest.</summary>
    public NumberArray ToArray() => values.Count == NumberArray.Count(Shape)
        ? NumberArray.Of(file, Shape, values, IsComplex, isColumnMajor: dimensions is not null)
        : throw new BadFileException(
            $"{file}:{Wording.Shown(name)}", Wording.Count(values.Count, "value"), NumberArray.Describe(Shape));

    [GeneratedRegex(@"^[#%] *(?<key>type|rows|columns|ndims|length):(?<value>.*)$")]
    private static partial Regex Keyword();

    [GeneratedRegex(@"^(float |u?int\d+ )?(complex )?(scalar|matrix)$")]
    private static partial Regex NumericType();

    private void Set(string key, string value, Line line)
    {
        if (key == "type")
        {
            Type = value.Replace("global ", string.Empty, StringComparison.Ordinal);
            return;
        }

        sizes[key] = Size(value, line);
        textLeft = IsText && key == "length" ? sizes[key] : 0;
    }

    private void AddData(string[] words, Line line)
    {
        if (sizes.TryGetValue("ndims", out var count) && dimensions is null)
        {
            dimensions = words.Length == count && count <= ReadLimits.Dimensions
                ? Array.ConvertAll(words, word => Size(word, line))
                : throw Fault(line, line.Text, $"{count} dimensions, and at most {ReadLimits.Dimensions}");
        }
        else if (IsNumeric)
        {
            values.AddRange(words.Select(word => Value(word, line)));
        }
    }

    private Complex Value(string word, Line line)
    {
        var cell = Cell.Parse(word.Replace(',', Cell.PairMark));
        if (cell.IsNumber && (IsComplex || !cell.IsComplex))
        {
            return cell.Value;
        }

        // What is not finite is a fault only in the variable that is chosen.
        var isMissing = cell.Kind == CellKind.NotFinite || word.Contains("NA", StringComparison.Ordinal);
        return isMissing ? double.NaN : throw Fault(line, word, "a number of the variable's type");
    }

    private long Size(string text, Line line) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var size)
            ? size
            : throw Fault(line, text, "a size: a whole number");

    private BadFileException Fault(Line line, string text, string allowed) =>
        new(FieldError.OfText($"{file}, line {line.Number},", text, allowed));
}
