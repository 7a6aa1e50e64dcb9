using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace UavAm.Operations;

/// <summary>Rows of figures in any format. They are written as they come, so there may be millions.</summary>
internal record Rows(IReadOnlyList<Column> Columns, IEnumerable<Field[]> Values) : Report
{
    private const int LeastStreamedWidth = 10;

    /// <summary>In JSON the rows are a list under this key.</summary>
    public string Key { get; init; } = "rows";

    /// <summary>Writes the members of the JSON object, if those are not just the rows.</summary>
    public Action<JsonOutput>? Json { get; init; }

    /// <summary>Writes a person's view, if that is not just the rows.</summary>
    public Action<TextWriter>? Table { get; init; }

    public string[] Rounded(Field[] row) => [.. row.Select((field, i) => field.Rounded(Columns[i].Rounding))];

    public void WriteCsv(TextWriter output)
    {
        var withLineFeeds = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            NewLine = "\n",
            ShouldQuote = cell => ConfigurationFunctions.ShouldQuote(cell) || cell.Field?.Contains('\r') == true,
        };
        using var csv = new CsvWriter(output, withLineFeeds, leaveOpen: true);
        foreach (var row in Values.Prepend([.. Columns.Select(column => column.Key)]))
        {
            foreach (var field in row)
            {
                csv.WriteField(field.InCsv);
            }

            csv.NextRecord();
        }
    }

    protected override void WriteMembers(JsonOutput json) => (Json ?? (all => all.Rows(Key, this)))(json);

    protected override Rows CsvRows() => this;

    protected override void WriteTable(TextWriter output) => (Table ?? WriteGrid)(output);

    private void WriteGrid(TextWriter output) =>
        Tables.Stream(output, [.. Columns.Select(column => column.Key)], Values.Select(Rounded), LeastStreamedWidth);
}
