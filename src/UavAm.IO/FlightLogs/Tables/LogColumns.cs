namespace UavAm.IO;

/// <summary>Which columns of a table are a log's time and velocities, and their units.</summary>
/// <param name="Time">Its parts, which add up: ROS has two. There are none where a sample rate stands in.</param>
/// <param name="Velocities">The three.</param>
/// <param name="Fit">The exporter whose velocities those are, if any.</param>
internal sealed partial record LogColumns(ValueList<LogColumn> Time, ValueList<LogColumn> Velocities, Exporter.Fit? Fit)
{
    private const string NameThem = "given with `columns`: its time and three velocities, such as t,vx,vy,vz";
    private const string NoKnownNames = "which may name the columns, and not as the drone's velocity";

    // When the sample was taken, which is better than when it was recorded.
    private static readonly string[] SensorTimes =
    [
        "timeus", "timems", "timebootms", "timeusec", "headerstampsec", "headerstampsecs", "headerstamp", "flytimes",
        "flytimems",
    ];

    private static readonly string[] OtherTimes =
        ["timestamp", "time", "stampsec", "stampsecs", "sec", "secs", "stamp"];

    public ValueList<LogColumn> All => [.. Time, .. Velocities];

    public static LogColumns Of(Sheet sheet, LogFields fields, LogOptions options)
    {
        List<Exporter.Fit> fits = [.. Exporter.FitsOf(fields)];
        List<LogColumn> speeds = options.Columns.Count > 0
            ? [.. options.Columns.TakeLast(3).Select(text => LogColumn.Asked(sheet, text, Measure.Velocity))]
            : [.. FoundVelocities(sheet, fits, options).Select(column => new LogColumn(column, Measure.Velocity))];

        // An exporter's units hold only for its own names.
        var fit = fits.Find(each => speeds.All(speed => each.Columns.Contains(speed.Index)));
        List<LogColumn> times = options switch
        {
            { SampleHz: not null } => [],
            { Columns: [var text, ..] } => WithNanoseconds(sheet, AskedTime(sheet, text)),
            _ => WithNanoseconds(sheet, [new(FoundTime(sheet, fields, fit, speeds), Measure.Time)]),
        };
        if (times.Concat(speeds).CountBy(column => column.Index).Any(each => each.Value > 1))
        {
            throw BadFileException.OfText("`columns`", string.Join(',', options.Columns), "all different");
        }

        return new(
            [.. times.Select(time => time.WithUnitIn(sheet, AssumedTime(sheet, time.Index, fit)))],
            [.. speeds.Select(speed => speed.WithUnitIn(sheet, fit?.Exporter.Speed ?? Unit.MetresPerSecond))],
            fit);
    }

    /// <summary>By names that are known. A table without names has the time and the velocities, in order.</summary>
    private static int[] FoundVelocities(Sheet sheet, List<Exporter.Fit> fits, LogOptions options)
    {
        var used = sheet.UsedColumns();
        if (!HasNames(sheet) && (used.Count == 4 || (used.Count == 3 && options.SampleHz is not null)))
        {
            var doubts =
                from line in sheet.Skipped.Lines
                where MayNameColumns(line.WithoutCommentMark, used.Count) && !StatesSpeeds(sheet, used[^1])
                select FieldError.OfText($"{sheet.Name}, line {line.Number},", line.Text, $"left out, or {NameThem}");
            BadFileException.ThrowAny(doubts.Select(doubt => doubt with { Value = $"{doubt.Value}, {NoKnownNames}" }));
            return [.. used[^3..]];
        }

        if (fits.Find(each => each.IsKnown) is { } fit)
        {
            return fit.Columns;
        }

        var candidates = fits.ConvertAll(each => string.Join(',', each.Columns.Select(sheet.TitleOf)));
        var what = candidates.Count > 0
            ? $"a table with no names known as the drone's velocity, but only {Wording.List(candidates, mostShown: 8)}"
            : $"a table of {sheet.Titles}";
        throw new BadFileException(sheet.Name, what, NameThem);
    }

    /// <summary>Whether a title or a comment has a word for each column, or speaks of their time.</summary>
    private static bool MayNameColumns(string line, int columns)
    {
        var names = Remark().Replace(line, string.Empty);
        var words = names.Split([' ', '\t', ',', ';', '|'], StringSplitOptions.RemoveEmptyEntries);
        return words.Length == columns || words.Any(word => ColumnNames.Moment().IsMatch(new Heading(word).Bare));
    }

    private static bool StatesSpeeds(Sheet sheet, int column) =>
        ColumnUnit.Of(sheet, column, Measure.Velocity, Unit.MetresPerSecond) is not null;

    // A word that introduces the names, or a unit in brackets.
    [GeneratedRegex(@"^\w+\s*[:=]|[(\[][^)\]]*[)\]]")]
    private static partial Regex Remark();

    /// <summary>One column, or two with a plus between them.</summary>
    private static List<LogColumn> AskedTime(Sheet sheet, string text)
    {
        var isOneName = sheet.Header.Select(heading => heading.Text.Trim())
            .Any(name => name.Contains('+') && text.StartsWith(name, StringComparison.Ordinal));
        var parts = text.Split('+', count: isOneName ? 1 : 2, StringSplitOptions.TrimEntries);
        return [.. parts.Select(part => LogColumn.Asked(sheet, part, Measure.Time))];
    }

    /// <summary>PlotJuggler's own clock serves all its topics, and its stamps are in no fixed unit.</summary>
    private static int FoundTime(Sheet sheet, LogFields fields, Exporter.Fit? fit, List<LogColumn> speeds)
    {
        var used = sheet.UsedColumns();
        var topic = fit?.Topic ?? string.Empty;
        int?[] likeliestFirst =
        [
            .. used.Where(column => !HasNames(sheet) || sheet.HeadingOf(column).Text.Trim() == "__time"),
            fields.Find(topic, SensorTimes),
            fields.Find("field", SensorTimes),
            .. used.Where(column => ColumnNames.Moment().IsMatch(sheet.NameOf(column))),
            fields.Find(topic, OtherTimes),
        ];

        // A date in words may stand before a time in numbers.
        var times =
            from column in likeliestFirst.OfType<int>().Except(speeds.Select(speed => speed.Index))
            orderby sheet.Column(column).Any(cell => cell.IsValue) descending
            select (int?)column;
        return times.FirstOrDefault()
            ?? throw new BadFileException(sheet.Name, "without a column of times", $"{NameThem}, or `sample_hz`");
    }

    /// <summary>ROS has whole seconds in one column, and nanoseconds in another.</summary>
    private static List<LogColumn> WithNanoseconds(Sheet sheet, List<LogColumn> parts)
    {
        if (parts is not [var whole] || sheet.HeadingOf(whole.Index).Words is not [.. var before, "sec" or "secs"])
        {
            return parts;
        }

        var stamp = string.Concat(before);
        var rest = sheet.Find($"{stamp}nanosec") ?? sheet.Find($"{stamp}nsec") ?? sheet.Find($"{stamp}nsecs");
        return rest is { } column ? [whole, new(column, Measure.Time)] : parts;
    }

    /// <summary>rostopic's own clock is called time, and counts as its stamps do.</summary>
    private static Unit AssumedTime(Sheet sheet, int column, Exporter.Fit? fit)
    {
        var name = string.Concat(sheet.HeadingOf(column).Words);
        var ofStamp = name.EndsWith("stamp", StringComparison.Ordinal) ? fit?.Exporter.Stamp : null;
        var isRostopic = sheet.Header.Any(heading => heading.Text.StartsWith("field.", StringComparison.Ordinal));
        return isRostopic ? Unit.Nanoseconds : ofStamp ?? Unit.Seconds;
    }

    private static bool HasNames(Sheet sheet) => sheet.Header.Any(heading => heading.Bare.Length > 0);
}
