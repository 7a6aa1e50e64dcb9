namespace UavAm.Cli;

/// <summary>The writers of a report that has its own layout in each format.</summary>
internal sealed record Layouts(Action<TextWriter> Json, Action<TextWriter> Csv, Action<TextWriter> Table)
{
    public void Write(Format format, TextWriter output)
    {
        var write = format switch
        {
            Format.Json => Json,
            Format.Csv => Csv,
            _ => Table,
        };
        write(output);
    }
}
