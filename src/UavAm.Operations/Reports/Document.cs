namespace UavAm.Operations;

/// <summary>A scenario or a plan, whose JSON is a format of its own. Its other formats are some rows.</summary>
internal sealed record Document : Rows
{
    private readonly Func<string> text;

    public Document(Func<string> json, Rows? rows = null)
        : base(rows ?? new([], [])) => text = json;

    protected override void WriteJson(TextWriter output) => output.WriteLine(text());
}
