namespace UavAm.IO;

/// <summary>What MATLAB's console does to an array that it prints.</summary>
internal static partial class MatlabConsole
{
    /// <summary>A row that is broken into lines, one under each "Columns 1 through 4"; otherwise null.</summary>
    public static NumberArray? WrappedVector(List<Line> first, IEnumerable<Line> all, string name)
    {
        var start = first.FindIndex(IsBreak);
        if (start < 0)
        {
            return null;
        }

        RefuseCommonFactor(first[..start], name);
        var values = new PrintedValues(name);
        var expectsBreak = true;
        foreach (var line in all)
        {
            var isTitle = line.Number < first[start].Number && !PrintedValues.StartsWithNumber(line.Text);
            if (isTitle || line.IsComment)
            {
                values.Skipped.Add(line);
                continue;
            }

            if (IsBreak(line) != expectsBreak)
            {
                const string Allowed = "one line under each 'Columns …'; save a matrix with writematrix";
                throw new BadFileException($"{name}, line {line.Number},", "not part of one wrapped row", Allowed);
            }

            if (!expectsBreak)
            {
                values.Add(new($"{name}, line", line.Number, () => Dialect.Spaces.Cells(line.Text)));
            }

            expectsBreak = !expectsBreak;
        }

        return values.ToArray([values.Count]);
    }

    public static void RefuseCommonFactor(IEnumerable<Line> lines, string name) => BadFileException.ThrowAny(
        from line in lines
        where CommonFactor().IsMatch(line.Text)
        select new FieldError(
            $"{name}, line {line.Number},",
            "a common factor from MATLAB's console",
            "multiplied out: save the array with writematrix"));

    private static bool IsBreak(Line line) => Break().IsMatch(line.Text);

    [GeneratedRegex(@"^\s*Columns? \d+( (through|and) \d+)?:?\s*$")]
    private static partial Regex Break();

    [GeneratedRegex(@"^\s*[\d.e+-]+\s*\*\s*$|^\s*Common scale factor is")]
    private static partial Regex CommonFactor();
}
