namespace UavAm.Cli;

/// <summary>Rows of figures in any format. They are written as they come, so there may be millions.</summary>
internal sealed record Rows(IReadOnlyList<Column> Columns, IEnumerable<Field[]> Values)
{
    private const int LeastStreamedWidth = 10;

    /// <summary>In JSON the rows are a list under a key, after any other members.</summary>
    public ExitCode Write(Format format, TextWriter output, string key, params (string Key, Field Value)[] members)
    {
        switch (format)
        {
            case Format.Json:
                WriteJson(output, key, members);
                break;
            case Format.Csv:
                WriteCsv(output);
                break;
            default:
                string[] headings = [.. Columns.Select(column => column.Key)];
                Tables.Stream(output, headings, Values.Select(Rounded), LeastStreamedWidth);
                break;
        }

        return ExitCode.Done;
    }

    public string[] Rounded(Field[] row) => [.. row.Select((field, i) => field.Rounded(Columns[i].Rounding))];

    public void WriteCsv(TextWriter output)
    {
        CsvOutput.WriteRow(output, [.. Columns.Select(column => column.Key)]);
        foreach (var row in Values)
        {
            CsvOutput.WriteRow(output, row);
        }
    }

    private void WriteJson(TextWriter output, string key, (string Key, Field Value)[] members)
    {
        using var json = new JsonOutput(output);
        foreach (var member in members)
        {
            json.Member(member.Key, member.Value);
        }

        json.Rows(key, this);
    }
}
