namespace UavAm.IO;

/// <summary>
/// An ArduPilot log as Mission Planner's <c>.log</c>. Each line has a type and its values, which are already scaled.
/// An earlier FMT line names them.
/// </summary>
internal static partial class DataFlashText
{
    // FMT, a type, a length, a name and a letter for each field stand before the fields' names.
    private const int FirstName = 5;

    public static bool StartsLikeOne(byte[] start) => FormatLine().IsMatch(Bytes.TextOf(start));

    /// <summary>Null stands for a line that is no message. What comes before the first FMT is a title.</summary>
    public static IEnumerable<DataFlashFlight.Message?> Messages(OpenFile file)
    {
        Dictionary<string, (string Letters, string[] Names)> layouts = [];
        using var rows = new TextRows(file) { MayBeDamaged = true };
        foreach (var line in rows.All().Where(line => !line.IsBlank && !line.IsComment))
        {
            var cells = line.Text.TrimEnd(',', ' ').Split(',', StringSplitOptions.TrimEntries);
            if (cells is ["FMT", _, _, var defined, var letters, ..])
            {
                layouts[defined] = (letters, cells[FirstName..]);
                ReadLimits.CheckVariables(file.Name, layouts.Count, depth: 0);
                yield return new("FMT", _ => null);
            }
            else if (layouts.TryGetValue(cells[0], out var layout) && IsWhole(cells, layout.Letters))
            {
                yield return new(cells[0], field => NumberIn(cells, Array.IndexOf(layout.Names, field)));
            }
            else if (layouts.Count > 0)
            {
                yield return null;
            }
        }
    }

    /// <summary>A field of text may be empty, or hold commas. A mode is written by its name.</summary>
    private static bool IsWhole(string[] cells, string letters) =>
        letters.AsSpan().ContainsAny("anNZM")
        || (cells.Length == 1 + letters.Length && Enumerable.Range(0, letters.Length).All(i => IsNumber(cells[i + 1])));

    private static bool IsNumber(string cell) => Cell.Parse(cell).IsValue;

    private static double? NumberIn(string[] cells, int field) =>
        field >= 0 && double.TryParse(cells.ElementAtOrDefault(field + 1), CultureInfo.InvariantCulture, out var value)
            ? value
            : null;

    [GeneratedRegex(@"(^|[\r\n])FMT, ?\d+, ?\d+, ?\w+,")]
    private static partial Regex FormatLine();
}
