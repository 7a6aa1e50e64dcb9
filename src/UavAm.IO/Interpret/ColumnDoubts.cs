namespace UavAm.IO;

/// <summary>
/// Why columns that are not named re and im could be something other than antennas; null if they cannot.
/// </summary>
internal static partial class ColumnDoubts
{
    private const string Polar = "polar values (magnitudes and phases), powers or decibels, which are not read";
    private const string ColumnNumbers = "it may be column numbers or values";
    private const string OrGains = " (with `antennas`, each is a real gain)";

    /// <summary>Among complex columns, one of real numbers may be an index, a time or an SNR.</summary>
    public static string? AmongComplex(Sheet sheet, IEnumerable<int> notComplex) => notComplex
        .Where(column => sheet.Column(column).All(cell => cell.IsNumber))
        .Select(column => $"column {column + 1} is real and the others are complex, so it may not be an antenna")
        .FirstOrDefault();

    /// <summary>Each real column is an antenna's gain.</summary>
    public static string? AboutGains(Sheet sheet, List<int> values)
    {
        if (values.Select(sheet.HeadingOf).Any(ColumnNames.IsNotAGain))
        {
            return $"the header suggests {Polar}";
        }

        if (values is [var only] && IsHalfAPair(sheet, only))
        {
            return $"column {only + 1} looks like one part, and the other is missing";
        }

        return PolarRemark(sheet) ?? (MayStartWithColumnNumbers(sheet, values) ? ColumnNumbers : null);
    }

    /// <summary>Real columns are read as re, im, re, im ….</summary>
    public static string? AboutPairs(Sheet sheet, List<int> values, bool isIndexed)
    {
        var headings = values.ConvertAll(sheet.HeadingOf);
        if (headings.Any(ColumnNames.IsPolar))
        {
            return $"the header suggests {Polar}";
        }

        if (PolarRemark(sheet) is { } remark)
        {
            return remark;
        }

        if (headings.Any(heading => heading.Bare.Any(char.IsLetter)))
        {
            return $"its {values.Count} real columns are not named re and im{OrGains}";
        }

        if (values.Count % 2 == 1)
        {
            return $"its {values.Count} real columns do not pair up{OrGains}";
        }

        if (!isIndexed && sheet.Counts(values[0]))
        {
            return "the first column may be an index or a real part";
        }

        if (MayStartWithColumnNumbers(sheet, values))
        {
            return ColumnNumbers;
        }

        if (MayStartWithKeys(sheet, values))
        {
            return "the first two columns may be a frame and an antenna, or two parts";
        }

        return MayHaveDecimalCommas(sheet, values) ? "its commas may part columns or mark decimals" : null;
    }

    /// <summary>A title or a comment that speaks of magnitude and phase, or of a unit with no number.</summary>
    private static string? PolarRemark(Sheet sheet) => sheet.Skipped.Lines
        .Where(line => PolarWords().IsMatch(Units.Spelt(line.Text).Replace('_', ' ')))
        .Select(line => $"line {line.Number} suggests {Polar}")
        .FirstOrDefault();

    /// <summary>Two columns of whole numbers that change, before columns with fractions.</summary>
    private static bool MayStartWithKeys(Sheet sheet, List<int> values)
    {
        var hasFractions = values.Skip(2).SelectMany(sheet.Column).Any(cell => !double.IsInteger(cell.Value.Real));
        var areWhole = values.Take(2).SelectMany(sheet.Column).All(cell => double.IsInteger(cell.Value.Real));
        var keys = sheet.Column(values[0]).Zip(sheet.Column(values[1]), (one, other) => (one.Value, other.Value));
        return hasFractions && areWhole && sheet.Sample.Count > 2 && keys.Distinct().Count() == sheet.Sample.Count;
    }

    private static bool IsHalfAPair(Sheet sheet, int column)
    {
        var name = sheet.NameOf(column);
        var row = sheet.Sample[0];
        var hasCellAfter = row.Length > column + 1;
        var hasGapBefore = column > 0 && !row[0].IsNumber;
        var isNamedAsPart = ColumnNames.Real().IsMatch(name) || ColumnNames.Imaginary().IsMatch(name);
        return isNamedAsPart || hasCellAfter || hasGapBefore;
    }

    /// <summary>A first row of 0, 1, 2 … with no header, over rows with decimals or as pandas writes it.</summary>
    private static bool MayStartWithColumnNumbers(Sheet sheet, List<int> values)
    {
        var row = sheet.Sample[0];
        var countsFromZero = row.All(cell => cell.Kind == CellKind.Whole) && row[0].Value == 0 && Sheet.Counts(row);
        var hasDecimals = values.SelectMany(sheet.Column).Any(cell => cell.Kind == CellKind.Real);
        var isUnheaded = sheet.Header.Length == 0 && sheet.Sample.Count > 1;
        return isUnheaded && countsFromZero && (hasDecimals || (sheet.SplitsAtCommas && row.Length > 1));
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

    [GeneratedRegex(
        $@"\b({ColumnNames.MagnitudeWords})\d*\b.*\b({ColumnNames.PhaseWords})\d*\b|\bpolar\b|\|h\|(\^2|²)"
        + $@"|(?<![\d.] ?)\b({Units.PolarWords})\b(?![)\]]?\s*[:=,;\t ]\s*[-+]?\d)")]
    private static partial Regex PolarWords();
}
