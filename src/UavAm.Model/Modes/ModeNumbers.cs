namespace UavAm.Model;

/// <summary>The numbers by which plans and messages name the MCSs of a table.</summary>
public static class ModeNumbers
{
    /// <summary>Each MCS with its number, in the order of the table.</summary>
    public static IEnumerable<(int Number, CodedMode Row)> Numbered(this ValueList<CodedMode> table) =>
        table.Select((row, place) => (row.Mode ?? place, row));

    /// <summary>The MCS with a number; one of no bits if there is none.</summary>
    public static CodedMode RowOf(this ValueList<CodedMode> table, int? number) =>
        table.Numbered().FirstOrDefault(each => each.Number == number).Row;

    /// <summary>An error for each MCS that has the number of an earlier one.</summary>
    public static IEnumerable<FieldError> RepeatedNumbers(this ValueList<CodedMode> table, Func<int, string> placeOf) =>
        from each in table.Numbered().Index()
        where table.Numbered().Take(each.Index).Any(earlier => earlier.Number == each.Item.Number)
        select FieldError.Of($"{placeOf(each.Index)}: mode", each.Item.Number, "a number that no other MCS has");
}
