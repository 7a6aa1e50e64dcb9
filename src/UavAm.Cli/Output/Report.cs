namespace UavAm.Cli;

/// <summary>A result that has its own layout in each format.</summary>
internal abstract record Report
{
    public ExitCode Write(Format format, TextWriter output)
    {
        switch (format)
        {
            case Format.Json:
                JsonOutput.Write(output, WriteJson);
                break;
            case Format.Csv:
                CsvRows().WriteCsv(output);
                break;
            default:
                WriteTable(output);
                break;
        }

        return ExitCode.Done;
    }

    protected abstract void WriteJson(JsonOutput json);

    protected abstract Rows CsvRows();

    protected abstract void WriteTable(TextWriter output);
}
