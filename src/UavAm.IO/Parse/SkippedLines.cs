namespace UavAm.IO;

/// <summary>The titles and comments that were passed over. They are kept, as they may name a unit.</summary>
internal sealed class SkippedLines
{
    private const int MostKept = 1000;
    private const int LongestKept = 1000;

    private readonly List<Line> kept = [];

    public long Count { get; private set; }

    public IReadOnlyList<Line> Lines => kept;

    public void Add(Line line)
    {
        Count++;
        if (kept.Count < MostKept)
        {
            kept.Add(line with { Text = line.Text[..Math.Min(line.Text.Length, LongestKept)] });
        }
    }
}
