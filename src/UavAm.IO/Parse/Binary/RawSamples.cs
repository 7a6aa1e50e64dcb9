namespace UavAm.IO;

/// <summary>Little-endian pairs of numbers and nothing else, as GNU Radio's file sink writes them.</summary>
internal sealed record RawSamples(string Name, NumberType Type)
{
    private static readonly RawSamples Singles = new("float32 pairs", NumberType.Of('c', 8, isBigEndian: false)!);
    private static readonly RawSamples Doubles = new("float64 pairs", NumberType.Of('c', 16, isBigEndian: false)!);

    private static readonly RawSamples Shorts =
        new("int16 pairs", NumberType.Of('i', 2, isBigEndian: false)! with { IsComplex = true });

    public static RawSamples? Named(string name) => Path.GetExtension(name).ToUpperInvariant() switch
    {
        ".CF32" or ".FC32" or ".CFILE" => Singles,
        ".CF64" or ".FC64" => Doubles,
        ".CS16" or ".SC16" or ".CI16" => Shorts,
        _ => null,
    };

    public IReadOnlyList<Variable> Parse(OpenFile file)
    {
        if (SampleDoubts.OtherType(file.Start, Type.Size) is { } other)
        {
            const string Allowed = "named for its sample type: .cf32 for float32, .cf64 for float64, .cs16 for int16";
            throw new BadFileException(file.Name, $"more like {other} than {Name}", Allowed);
        }

        var stream = file.MakeSeekable();
        if (stream.Length % Type.ValueSize != 0)
        {
            var allowed = $"whole {Name}, {Type.ValueSize} bytes each";
            throw new BadFileException(file.Name, $"{stream.Length} bytes long", allowed);
        }

        var array = Type.ArrayIn(stream, file.Name, offset: 0, [stream.Length / Type.ValueSize], isColumnMajor: false);
        return [Variable.Only(array)];
    }
}
