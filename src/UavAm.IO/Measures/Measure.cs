namespace UavAm.IO;

/// <summary>What a column holds, and so which units it may have.</summary>
/// <param name="Name">What it is called in messages.</param>
/// <param name="Accepted">Its units.</param>
/// <param name="MayHideUnit">Whether a name with none of those units may have another.</param>
/// <param name="Example">A name for it whose unit is plain.</param>
internal sealed partial record Measure(string Name, Unit[] Accepted, Func<Heading, bool> MayHideUnit, string Example)
{
    private const string TimeWord = $"({Units.TimeWords}|{Units.OtherTimeWords})";
    private const string AgeSubject = $"(({ColumnNames.AgeWords})s?[ _]?){{1,2}}";

    // Words that say which velocity a column holds.
    private const string Qualifier = "est|estimated?|filt|filtered|smooth|smoothed|raw|meas|measured|gps|gnss|ekf|imu"
        + @"|mocap|gt|true|truth|ref|ned|enu|world|body|local|global|mean|avg|\d";

    // A unit of time with no number to belong to.
    private const string LoneTimeWord = @"(?<=\s[(\[]|_|\bin )(?<unit>s)\b"
        + $@"|(?<![\d.] ?|[\p{{L}}'’/])(?!s\b|second\b|min\b|samples|frames)(?<unit>{TimeWord})";

    private static readonly string SpeedWord = string.Join('|', Unit.Speeds.Select(unit => unit.Spellings));

    public static Measure Age { get; } = new("age", Unit.Times, IsNoPlainAge, "age_ms")
    {
        // Whatever stands in the place of an age's unit counts as one.
        Statement = Remarks.Stating(AgeSubject, TimeWord)
            + $@"|(^|[,;:\t])\W*{AgeSubject}([(\[/] *(in )?|(?<=_))(?<unit>(?>[^\s,;:=)\]]+))"
            + @"|\bunits? *[:=] *(?<unit>(?>[^\s,;]+))"
            + $@"|^\W*(?<unit>{TimeWord})\W*1?\W*$",
        Mention = LoneTimeWord,
    };

    public static Measure Time { get; } = new("time", Unit.Times, IsNoPlainTime, "time_ms")
    {
        Statement = Remarks.Stating("t|times?|(time ?)?stamps?", TimeWord),
        Mention = LoneTimeWord,
    };

    public static Measure Velocity { get; } = new("velocity", Unit.Speeds, IsNoPlainVelocity, "vx_mps")
    {
        Statement = Remarks.Stating(
            "(all )?(velocit(y|ies)|speeds?|vel|v[xyzned]?)",
            $@"{SpeedWord}|\p{{L}}+( per \p{{L}}+| ?/ ?({TimeWord}|h))"),
        Mention = $@"(?<![\d.] ?|[\p{{L}}/])(?!m?[ _]?ms|cms|fps)(?<unit>{SpeedWord})",
    };

    public static Measure Drift { get; } = new("drift", Unit.Lengths, IsNoPlainDrift, "drift_mm")
    {
        Statement = Remarks.Stating("drifts?|moves?|displacements?", @"[cmukn]?m|\p{L}*met(er|re)s?|inch(es)?|ft|feet"),
        Mention = @"(?<![\d.] ?|[\p{L}/])(?<unit>[cu]m|(centi|micro)?met(er|re)s)(?!/)",
    };

    public static Measure Correlation { get; } =
        new("correlation", [Unit.Linear, Unit.Percent], ColumnNames.IsSquaredOrDecibels, "correlation");

    public static Measure LostShare { get; } =
        new("share of lost blocks", [Unit.Linear, Unit.Percent], ColumnNames.IsSquaredOrDecibels, "bler");

    public static Measure Sinr { get; } = new("SINR", [Unit.Decibels, Unit.Linear], HasBracketedUnit, "min_sinr_db")
    {
        Statement = Remarks.Stating("(min(imum)?[ _])?(si?nrs?|es/n0|thresholds?)( values)?", "db|lin(ear)?|ratio"),
    };

    /// <summary>A pattern for a remark that gives its unit.</summary>
    public string? Statement { get; init; }

    /// <summary>A pattern for a remark that has one of its units, but may be about something else.</summary>
    public string? Mention { get; init; }

    public string Understood =>
        $"{string.Join(", ", Accepted[..^1].Select(unit => unit.Symbol))} or {Accepted[^1].Symbol}";

    /// <summary>Null for any other word.</summary>
    public Unit? Named(string text)
    {
        var spelt = Units.Spelt(text.Trim());
        return Array.Find(Accepted, unit => unit.IsCalled(spelt));
    }

    public bool IsName(string text) => Named(text) is not null;

    private static bool IsNoPlainAge(Heading name) => !PlainAge().IsMatch(string.Concat(name.Words));

    private static bool IsNoPlainTime(Heading name) => name.Words is [_, .., var last] && !PlainTime().IsMatch(last);

    private static bool IsNoPlainDrift(Heading name) => name.Words is not ([] or ["drift"]);

    private static bool IsNoPlainVelocity(Heading name) =>
        HasBracketedUnit(name) || UnknownSpeed().IsMatch(string.Join(' ', name.Words));

    private static bool HasBracketedUnit(Heading name) => name.Bracketed is not null;

    [GeneratedRegex($"^({ColumnNames.AgeWords})?$")]
    private static partial Regex PlainAge();

    [GeneratedRegex("(stamp|time|sample)$")]
    private static partial Regex PlainTime();

    // It ends like a length in a time; or is a velocity's name, and then a word that does not say which velocity.
    [GeneratedRegex(
        $@"( ({TimeWord}|h|hr|[a-z]{{1,2}}p[smh])|\bper \w+)$|\b(v[xyzned]|(v|vel|velocity|speed) [xyzned]"
        + $@"|[xyzned] (dot|vel|velocity|speed)) (?!({Qualifier})$)\S+$")]
    private static partial Regex UnknownSpeed();
}
