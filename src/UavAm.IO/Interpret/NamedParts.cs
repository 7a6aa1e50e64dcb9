namespace UavAm.IO;

/// <summary>Columns that are headed re and im.</summary>
internal static class NamedParts
{
    /// <summary>
    /// The parts of each antenna, paired by the numbers in their names; none if they are not all so headed.
    /// </summary>
    public static List<(int Re, int Im)> In(Sheet sheet, List<int> used)
    {
        var re = Matching(ColumnNames.Real());
        var im = Matching(ColumnNames.Imaginary());
        var firstIsIndex = re.Count == im.Count + 1 && sheet.NameOf(re[0].Column) == "i";
        re = firstIsIndex ? re[1..] : re;
        if (re.Count != im.Count)
        {
            return [];
        }

        // Parts with the same number, or with none, are paired as they come.
        var waiting = im.GroupBy(part => part.Antenna, part => part.Column)
            .ToDictionary(same => same.Key, same => new Queue<int>(same));
        List<(int Re, int Im)> pairs = [];
        foreach (var (column, antenna) in re)
        {
            if (!waiting.TryGetValue(antenna, out var partners) || !partners.TryDequeue(out var partner))
            {
                const string Allowed = "beside an imaginary part with the same number";
                throw BadFileException.OfText($"{sheet.Name}: a column", sheet.TitleOf(column), Allowed);
            }

            pairs.Add((column, partner));
        }

        return pairs;

        List<(int Column, string Antenna)> Matching(Regex part) =>
        [
            .. from column in used
               let match = part.Match(sheet.NameOf(column))
               where match.Success
               select (column, string.Concat(match.Groups["antenna"].Captures).TrimStart('0')),
        ];
    }
}
