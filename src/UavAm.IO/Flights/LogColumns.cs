namespace UavAm.IO;

/// <summary>Which columns of a table are a log's time and velocities, and their units.</summary>
/// <param name="Time">None where a sample rate stands in for it.</param>
/// <param name="Velocities">The three.</param>
internal sealed partial record LogColumns(LogColumns.Clock? Time, LogColumns.Speed[] Velocities)
{
    private const string NameThem = "given with --columns: its time and three velocities, such as t,vx,vy,vz";

    public IEnumerable<int> Used => Velocities.Select(each => (int?)each.Column).Prepend(Time?.Column).OfType<int>();

    public static LogColumns Of(Sheet sheet, LogOptions options)
    {
        var exporter = LogNames.All.FirstOrDefault(names => names.VelocitiesIn(sheet.Header).Count >= 3);
        List<Choice> chosen = options.Columns.Count > 0
            ? [.. options.Columns.Select(text => Asked(sheet, text))]
            : Found(sheet, exporter, needsTime: options.SampleHz is null);
        if (chosen.DistinctBy(choice => choice.Column).Count() < chosen.Count)
        {
            var given = string.Join(',', options.Columns);
            throw BadFileException.OfText("--columns", given, "all different");
        }

        // An exporter's units hold only for its own names.
        var own = exporter?.VelocitiesIn(sheet.Header).Select(each => each.Column) ?? [];
        exporter = chosen[^3..].All(choice => own.Contains(choice.Column)) ? exporter : null;
        var time = options.SampleHz is null ? ClockOf(sheet, chosen[0], exporter) : null;
        return new(time, [.. chosen[^3..].Select(choice => SpeedOf(sheet, choice, exporter))]);
    }

    /// <summary>By its exact name, its name in any spelling, or its number; and then any unit.</summary>
    private static Choice Asked(Sheet sheet, string text)
    {
        var colon = Array.Exists(sheet.Header, heading => heading.Text.Trim() == text) ? -1 : text.LastIndexOf(':');
        var name = (colon < 0 ? text : text[..colon]).Trim();
        var exact = Array.FindIndex(sheet.Header, heading => heading.Text.Trim() == name);
        var column = exact >= 0 ? exact : sheet.Find(name);
        var width = sheet.UsedColumns().DefaultIfEmpty(-1).Max() + 1;
        if (int.TryParse(name, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= width)
        {
            column ??= number - 1;
        }

        var allowed = $"one of its columns: {Titles(sheet)}";
        return column is { } found
            ? new(found, colon < 0 ? null : Units.Spelt(text[(colon + 1)..].Trim()))
            : throw BadFileException.OfText($"{sheet.Name}: a name in --columns", name, allowed);
    }

    /// <summary>By an exporter's names. A table without names has just the time and the velocities, in order.</summary>
    private static List<Choice> Found(Sheet sheet, LogNames? exporter, bool needsTime)
    {
        var used = sheet.UsedColumns();
        if (sheet.Header.Length == 0 && (used.Count == 4 || (used.Count == 3 && !needsTime)))
        {
            return [.. used.Select(column => new Choice(column, Unit: null))];
        }

        var velocities = exporter?.VelocitiesIn(sheet.Header).OrderBy(each => each.Axis).ToList() ?? [];
        if (velocities is not [(_, 0), (_, 1), (_, 2)])
        {
            throw new BadFileException(sheet.Name, $"a table of the columns {Titles(sheet)}", NameThem);
        }

        var times = new[] { SensorTime(), ColumnNames.Moment() }
            .SelectMany(names => used.Where(column => names.IsMatch(sheet.NameOf(column))))
            .Take(needsTime ? 1 : 0)
            .ToList();
        return times.Count > 0 || !needsTime
            ? [.. times.Concat(velocities.Select(each => each.Column)).Select(column => new Choice(column, Unit: null))]
            : throw new BadFileException(sheet.Name, "without a column of times", $"{NameThem}, or --sample-hz");
    }

    private static Clock ClockOf(Sheet sheet, Choice choice, LogNames? exporter)
    {
        var heading = sheet.HeadingOf(choice.Column);
        var stated = choice.Unit ?? (heading.Unit.Length > 0 ? heading.Unit : TimeUnit.AtEndOf(heading)?.Symbol);

        // rostopic's own clock is called time, and counts as its stamps do.
        var isStamp = heading.Bare.EndsWith("stamp", StringComparison.Ordinal)
            || Array.Exists(sheet.Header, each => each.Text.StartsWith("field.", StringComparison.Ordinal));
        var assumed = isStamp && exporter is not null ? exporter.StampUnit : "s";
        var mayHideUnit = stated is null && !PlainTime().IsMatch(heading.Bare) && heading.Words.Length > 1;
        var nanoseconds = heading.Bare.Contains("sec", StringComparison.Ordinal)
            ? sheet.Find(heading.Bare.Replace("sec", "nanosec")) ?? sheet.Find(heading.Bare.Replace("sec", "nsec"))
            : null;
        var allowed = $"in {TimeUnit.Understood}, which --columns can say, as in {sheet.TitleOf(choice.Column)}:ms";
        return TimeUnit.Named(stated ?? assumed) is { } unit && !mayHideUnit
            ? new(choice.Column, unit, stated is null, nanoseconds)
            : throw BadFileException.OfText($"{sheet.Name}: the time", stated ?? heading.Text, allowed);
    }

    private static Speed SpeedOf(Sheet sheet, Choice choice, LogNames? exporter)
    {
        var heading = sheet.HeadingOf(choice.Column);
        var inHeading = heading.Unit.Length > 0 ? Units.Spelt(heading.Unit) : LogNames.Parts(heading).Unit;
        var unit = choice.Unit ?? inHeading ?? exporter?.SpeedUnit ?? "m/s";
        var place = $"{sheet.Name}: the unit of {sheet.TitleOf(choice.Column)}";
        return LogNames.SpeedUnits.TryGetValue(unit, out var perMetre)
            ? new(choice.Column, unit, perMetre)
            : throw BadFileException.OfText(place, unit, string.Join(", ", LogNames.SpeedUnits.Keys));
    }

    private static string Titles(Sheet sheet) => Wording.List([.. sheet.UsedColumns().Select(sheet.TitleOf)], 30);

    // When the sample was taken, which is better than when it was recorded.
    [GeneratedRegex("^(timeus|timems|fieldheaderstamp|headerstampsecs?)$")]
    private static partial Regex SensorTime();

    [GeneratedRegex("(stamp|time|sample|^t)$")]
    private static partial Regex PlainTime();

    /// <summary>A time. ROS has whole seconds in one column, and nanoseconds in another.</summary>
    public sealed record Clock(int Column, TimeUnit Unit, bool IsUnitAssumed, int? Nanoseconds);

    public sealed record Speed(int Column, string Unit, double PerMetre);

    private readonly record struct Choice(int Column, string? Unit);
}
