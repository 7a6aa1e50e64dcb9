namespace UavAm.Operations;

/// <summary>A result that has its own layout in each format.</summary>
internal abstract record Report
{
    public void Write(Format format, TextWriter output)
    {
        switch (format)
        {
            case Format.Json:
                WriteJson(output);
                break;
            case Format.Csv:
                CsvRows().WriteCsv(output);
                break;
            default:
                WriteTable(output);
                break;
        }
    }

    protected virtual void WriteJson(TextWriter output) => JsonOutput.Write(output, WriteMembers);

    protected abstract void WriteMembers(JsonOutput json);

    protected abstract Rows CsvRows();

    protected abstract void WriteTable(TextWriter output);
}
