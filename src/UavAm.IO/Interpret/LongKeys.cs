namespace UavAm.IO;

/// <summary>The columns of a long table that say which frame and antenna a row is of. At least one is there.</summary>
internal readonly record struct LongKeys(int? Frame, int? Antenna)
{
    /// <summary>Null if the table is not long.</summary>
    public static LongKeys? Of(Sheet sheet, AntennaColumns columns)
    {
        if (columns.Count > 1)
        {
            return null;
        }

        var others = Enumerable.Range(0, sheet.Header.Length).Except(columns.Used).ToList();
        var antenna = Find(ColumnNames.Antenna().IsMatch) ?? Varying(Find(ColumnNames.Port().IsMatch));
        var frame = Find(ColumnNames.Frame().IsMatch);
        if (antenna is not { } antennas)
        {
            return frame is { } frames && Repeats(frames) ? new(frame, Antenna: null) : null;
        }

        // A time that differs in every row may be when each antenna was read.
        var moment = Find(ColumnNames.Moment().IsMatch);
        var marksFrames = moment is { } moments && (Repeats(moments) || StartsAlike(antennas));
        return new(frame ?? (marksFrames ? moment : null), antenna);

        int? Find(Func<string, bool> isNamed) =>
            others.Where(column => isNamed(sheet.NameOf(column))).Cast<int?>().FirstOrDefault();

        int? Varying(int? column) => column is { } some && DistinctIn(some) > 1 ? column : null;

        bool Repeats(int column) => DistinctIn(column) < sheet.Sample.Count;

        bool StartsAlike(int column) => sheet.Column(column).Take(2).Select(KeyOf).Distinct().Count() == 1;

        int DistinctIn(int column) => sheet.Column(column).Select(KeyOf).Distinct().Count();
    }

    /// <summary>1.0 is the same key as 1.</summary>
    public static string KeyOf(Cell cell) => cell.Kind == CellKind.Real ? Invariant($"{cell.Value.Real:R}") : cell.Text;
}
