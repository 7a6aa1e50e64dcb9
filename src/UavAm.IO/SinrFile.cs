namespace UavAm.IO;

/// <summary>Reads a trace of SINRs from a table. docs/input.md has the rules.</summary>
public static partial class SinrFile
{
    private const string Wanted =
        "a time or a slot number and the SINR, with names such as time_s or slot, and sinr_db";

    /// <summary>The trace, or the part of it between two times.</summary>
    /// <param name="file">The table.</param>
    /// <param name="slotUs">The length of a slot, if the table counts them.</param>
    /// <param name="options">The part, and the two columns if their names do not say.</param>
    public static Either<PlanError, Reading<SinrTrace>> Read(InputFile file, double slotUs, LogOptions? options = null)
    {
        var which = options ?? new();
        return InvalidInput.Or((which with { Columns = [] }).Faults(), () => file).Bind(valid =>
            OpenFile.Read(valid, open => Read(ParsedFile.Of(open, wantsChannel: false), slotUs / 1e6, which)));
    }

    private static Either<PlanError, Reading<SinrTrace>> Read(ParsedFile parsed, double slotS, LogOptions which)
    {
        var sheet = parsed.Numbers.AsSheet();
        var used = sheet.UsedColumns();
        var (clock, isSlots, sinr) = ColumnsOf(sheet, used, which);
        var last = Math.Max(used[^1], sheet.Header.Length - 1);
        var beforeS = double.NegativeInfinity;
        List<(double TimeS, double SinrDb)> samples = [];
        foreach (var (number, row) in sheet.Rows.Index())
        {
            var cells = row.Cells();
            BadFileException.ThrowAny(
                row.Surplus(cells, used[0], last),
                clock is null ? null : row.QuantityFault(cells, clock.Index, Measure.Time),
                row.QuantityFault(cells, sinr.Index, Measure.Sinr),
                samples.Count < SinrTrace.MostSamples ? null : new(sheet.Name, "too long", "cut with `to_s`"));
            var stated = clock?.ValueIn(row, cells) * (isSlots ? slotS : 1);
            var time = stated ?? number / which.SampleHz.GetValueOrDefault();
            var sample = (TimeS: time, SinrDb: ModeColumns.InDecibels(cells[sinr.Index], sinr.Stated, row.Place));
            if (!SinrTrace.IsValid(sample, beforeS))
            {
                throw new BadFileException(SinrTrace.Faults(row.Place, sample, beforeS).First());
            }

            beforeS = time;
            if (!(time < which.FromS || time > which.ToS))
            {
                samples.Add(sample);
            }
        }

        var report = parsed.Report() with
        {
            Columns = [.. new[] { clock, sinr }.OfType<LogColumn>().Select(column => sheet.TitleOf(column.Index))],
            Unit = $"{(isSlots ? "slots" : clock?.Unit.Symbol ?? "rows")} and {sinr.Unit.Symbol}",
        };
        return SinrTrace.Create([.. samples]).In(sheet.Name).Map(trace => new Reading<SinrTrace>(trace, report));
    }

    /// <summary>With a sample rate there is no clock.</summary>
    private static (LogColumn? Clock, bool IsSlots, LogColumn Sinr) ColumnsOf(
        Sheet sheet, List<int> used, LogOptions which)
    {
        if (sheet.Sample.Count == 0 || used.Count == 0)
        {
            throw new BadFileException(sheet.Name, "without numbers", Wanted);
        }

        var needed = which.SampleHz is null ? 2 : 1;
        if (which.Columns.Count > 0 && which.Columns.Count != needed)
        {
            const string Allowed = "a time and an SINR, or with `sample_hz` the SINR alone";
            throw BadFileException.OfText("`columns`", string.Join(',', which.Columns), Allowed);
        }

        var sinr = Pick(which.Columns.Count > 0 ? which.Columns[^1] : null, SinrName(), used[^1], Measure.Sinr);
        sinr = sinr.WithUnitIn(sheet, Unit.Decibels);
        if (which.SampleHz is not null)
        {
            return (null, false, sinr);
        }

        var asked = which.Columns.Count > 0 ? which.Columns[0] : null;
        var askedSlots = SlotUnit().Match(asked ?? string.Empty);
        var times = used.Exists(column => TimeName().IsMatch(sheet.NameOf(column))) ? TimeName() : SlotName();
        var clock = Pick(askedSlots.Success ? askedSlots.Groups[1].Value : asked, times, used[0], Measure.Time);
        if (askedSlots.Success || (clock.Stated is null && SlotName().IsMatch(sheet.NameOf(clock.Index))))
        {
            return (clock, true, sinr);
        }

        clock = clock.WithUnitIn(sheet, Unit.Seconds);
        var areWhole = sheet.Column(clock.Index).All(cell => cell.Unit is null && double.IsInteger(cell.Value.Real));
        return clock.Stated is null && areWhole
            ? throw new BadFileException(
                $"{sheet.Name}: column {sheet.TitleOf(clock.Index)}",
                "whole numbers with no unit, which may be slots or times",
                "named slot, time_s or time_ms, or given as in `columns` 1:slots,2")
            : (clock, false, sinr);

        // The one column of that name; or in a table with no other columns, and no such name, its place.
        LogColumn Pick(string? text, Regex names, int place, Measure measure)
        {
            var named = used.FindAll(column => names.IsMatch(sheet.NameOf(column)));
            var isPlain = used.Count == needed && sheet.NameOf(place).Length == 0;
            return (text, named) switch
            {
                (not null, _) => LogColumn.Asked(sheet, text, measure),
                (_, [var only]) => new(only, measure),
                (_, []) when isPlain => new(place, measure),
                _ => throw new BadFileException(
                    sheet.Name,
                    $"a table with {(named.Count > 1 ? "several columns" : "no column")} for the {measure.Name}, "
                        + $"among {sheet.Titles}",
                    $"{Wanted}; or choose them with `columns`, or give `sample_hz` for SINRs alone"),
            };
        }
    }

    [GeneratedRegex($@"^(t|t({Units.TimeWords})|time\w*|{Units.TimeWords})$")]
    private static partial Regex TimeName();

    [GeneratedRegex("^(slots?|tti)(id|idx|index|no|nr|num|number)?$")]
    private static partial Regex SlotName();

    [GeneratedRegex("^(.*):slots?$")]
    private static partial Regex SlotUnit();

    [GeneratedRegex("^(ul|pusch|srs|measured|reported)?(si?nr|snir|esn0)(in)?(db|lin|linear)?$")]
    private static partial Regex SinrName();
}
