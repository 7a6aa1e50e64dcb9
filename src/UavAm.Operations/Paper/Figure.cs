namespace UavAm.Operations;

/// <summary>One of the paper's results, as a plot and as its numbers.</summary>
/// <param name="Name">The name of its files.</param>
/// <param name="Section">The heading that it stands under, with what the reader should see.</param>
/// <param name="Chart">The plot.</param>
/// <param name="Table">The numbers.</param>
internal sealed record Figure(string Name, Section Section, Chart Chart, Rows Table)
{
    public string Title => Chart.Model.Title;

    public string Csv
    {
        get
        {
            var text = new StringWriter();
            Table.WriteCsv(text);
            return text.ToString();
        }
    }
}
