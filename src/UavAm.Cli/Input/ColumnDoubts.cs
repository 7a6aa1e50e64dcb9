namespace UavAm.Cli;

/// <summary>
/// Why columns that are not named re and im could be something other than antennas; null if they cannot.
/// </summary>
internal static class ColumnDoubts
{
    /// <summary>Among complex columns, one of real numbers may be an index, a time or an SNR.</summary>
    public static string? AmongComplex(Sheet sheet, IEnumerable<int> notComplex) => notComplex
        .Where(column => sheet.Column(column).All(cell => cell.IsNumber))
        .Select(column => $"column {column + 1} is real and the others are complex, so it may not be an antenna")
        .FirstOrDefault();

    /// <summary>Real columns are read as re, im, re, im ….</summary>
    public static string? AboutPairs(Sheet sheet, List<int> values, bool isIndexed)
    {
        var names = values.ConvertAll(sheet.NameOf);
        if (names.Any(Heading.Polar().IsMatch))
        {
            return "the header suggests magnitudes, phases or decibels";
        }

        if (values is [var only])
        {
            return IsHalfAPair(sheet, only) ? $"column {only + 1} looks like one part, and the other is missing" : null;
        }

        if (names.Any(name => name.Any(char.IsLetter)))
        {
            return $"its {values.Count} real columns are not named re and im";
        }

        if (values.Count % 2 == 1)
        {
            return $"its {values.Count} real columns do not pair up";
        }

        if (!isIndexed && sheet.Counts(values[0]))
        {
            return "the first column may be an index or a real part";
        }

        if (MayStartWithColumnNumbers(sheet, values))
        {
            return "it may be column numbers or values";
        }

        return MayHaveDecimalCommas(sheet, values) ? "its commas may part columns or mark decimals" : null;
    }

    private static bool IsHalfAPair(Sheet sheet, int column)
    {
        var name = sheet.NameOf(column);
        var row = sheet.Sample[0];
        var hasCellAfter = row.Length > column + 1;
        var hasGapBefore = column > 0 && !row[0].IsNumber;
        return Heading.Real().IsMatch(name) || Heading.Imaginary().IsMatch(name) || hasCellAfter || hasGapBefore;
    }

    /// <summary>A first row of 0, 1, 2 … over rows with decimals.</summary>
    private static bool MayStartWithColumnNumbers(Sheet sheet, List<int> values)
    {
        var row = sheet.Sample[0];
        var countsFromZero = row.All(cell => cell.Kind == CellKind.Whole) && row[0].Value == 0 && Sheet.Counts(row);
        var hasDecimals = values.SelectMany(sheet.Column).Any(cell => cell.Kind == CellKind.Real);
        return sheet.Sample.Count > 1 && countsFromZero && hasDecimals;
    }

    /// <summary>Whole numbers only, of which every second has no sign.</summary>
    private static bool MayHaveDecimalCommas(Sheet sheet, List<int> values)
    {
        var fractions = values.Where((_, i) => i % 2 == 1).SelectMany(sheet.Column).ToList();
        return sheet.SplitsAtCommas
            && values.SelectMany(sheet.Column).All(cell => cell.Kind == CellKind.Whole)
            && fractions.All(cell => char.IsDigit(cell.Text[0]))
            && fractions.Any(cell => cell.Value != 0);
    }
}
