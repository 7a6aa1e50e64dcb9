namespace UavAm.IO;

/// <summary>What a table gives against age.</summary>
/// <param name="Name">What it is called in messages.</param>
/// <param name="Key">The name that is suggested for its column.</param>
/// <param name="Names">The names by which its column is known.</param>
/// <param name="Factors">How many of each unit make the usual one. No unit at all is the empty one.</param>
/// <param name="UnitInName">The unit that a column's name gives; null if the name is of something else.</param>
internal sealed record Quantity(
    string Name, string Key, Regex Names, Dictionary<string, double> Factors, Func<Heading, string?> UnitInName)
{
    public static Quantity Correlation { get; } = new(
        "correlation",
        "correlation",
        ColumnNames.Correlation(),
        new() { [string.Empty] = 1, ["%"] = 100 },
        heading => ColumnNames.IsSquaredOrDecibels(heading) ? null : string.Concat(heading.Text.Where(c => c == '%')));

    public static Quantity Drift { get; } = new(
        "drift",
        "drift_mm",
        ColumnNames.Drift(),
        new() { [string.Empty] = 1, ["mm"] = 1, ["um"] = 1e3, ["cm"] = 0.1, ["m"] = 1e-3 },
        heading => heading.Words is [] or ["drift"] ? string.Empty : heading.Words[^1]);

    /// <summary>From the name or a row of units. It must be understood, and the two must agree.</summary>
    public string UnitIn(Heading heading, string file)
    {
        var inName = UnitInName(heading);
        var isNone = Units.Linear().IsMatch(Units.Spelt(heading.Unit)) || heading.Unit == "\uFFFD"; // an undecoded dash
        var inRow = isNone ? string.Empty : Units.Spelt(heading.Unit);
        var unit = inRow.Length > 0 ? inRow : inName;
        var doAgree = inName == string.Empty || inName == unit;
        return unit is not null && Factors.ContainsKey(unit) && doAgree ? unit : throw BadFileException.OfText(
            $"{file}: the heading of the {Name}",
            $"{heading.Text} {heading.Unit}".Trim(),
            $"{Key}, or that of the {Name} itself in a known unit");
    }
}
