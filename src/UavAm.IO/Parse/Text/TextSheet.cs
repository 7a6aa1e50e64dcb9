namespace UavAm.IO;

/// <summary>A table in text: titles, a header, and rows among comments.</summary>
internal static class TextSheet
{
    public static IReadOnlyList<Variable> Parse(OpenFile file, string start)
    {
        // Here the delimiter only says where a quote may open a cell, so one that stands before quotes counts first.
        var usual = Dialect.Best(Dialect.Candidates, start.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
        var delimiter = $"{usual.Delimiter}\t;|,".MaxBy(each => start.AsSpan().Count($"{each}\""));
        var lines = new TextRows(file).All(delimiter).Select(line => line.Restored);
        return [Variable.Only(Read(lines, file.Name, "line", Dialect.Candidates))];
    }

    public static INumbers Read(IEnumerable<Line> lines, string name, string lineWord, IReadOnlyList<Dialect> dialects)
    {
        var filled = lines.Select(line => line.Narrowed).Where(line => !line.IsBlank);
        var (first, all) = Lookahead.Peek(filled, Sheet.SampleSize, Weight);
        var plain = first.FindAll(line => !line.IsComment);
        if (MatlabConsole.WrappedVector(plain, all, name) is { } vector)
        {
            return vector;
        }

        var layout = CommentHeader.Added(HeaderSearch.In(plain, dialects), first, dialects);
        MatlabConsole.RefuseCommonFactor(plain.Where(line => line.Number <= layout.FirstRow), name);
        RefuseShortened(plain, name);
        var sample = plain.FindAll(line => line.Number >= layout.FirstRow).ConvertAll(line => line.Text);
        var dialect = layout.Dialect.WithMarkOf(sample);
        var labelledWidth = WidthIfLabelled(layout.Header, [.. sample.Take(HeaderSearch.SniffedLines)], dialect);
        var headerEnd = layout.HeaderLines.DefaultIfEmpty(0).Max();
        var skipped = new SkippedLines();
        return new Sheet(name, layout.Header, Rows(), skipped) { SplitsAtCommas = dialect.Delimiter == ',' };

        IEnumerable<SheetRow> Rows()
        {
            var source = $"{name}, {lineWord}";
            foreach (var line in all)
            {
                if (line.IsComment ? IsLabelledRow(line) : line.Number >= layout.FirstRow)
                {
                    yield return new(source, line.Number, () => dialect.Cells(line.Text));
                }
                else if (!layout.HeaderLines.Contains(line.Number))
                {
                    skipped.Add(line);
                }
            }
        }

        bool IsLabelledRow(Line line) =>
            line.Number > headerEnd
            && labelledWidth is { } width
            && dialect.Cells(line.Text) is var cells
            && cells.Length == width
            && cells.Any(cell => cell.IsValue);
    }

    /// <summary>pandas prints a line of dots in place of most rows.</summary>
    private static void RefuseShortened(List<Line> lines, string name)
    {
        var dots = lines.Where(line => Cell.Ellipsis().IsMatch(line.Text) && !line.Text.Any(char.IsLetterOrDigit));
        BadFileException.ThrowAny(dots.Select(line => SheetRow.LeftOut($"{name}, line {line.Number},")));
    }

    /// <summary>A long line counts as several rows of the sample, and a comment as next to nothing.</summary>
    private static double Weight(Line line) =>
        line.IsComment ? (16.0 + line.Text.Length) / 65536 : 1 + line.Text.Length / 2048;

    /// <summary>The cells in a row, if the first holds a label. A label may start as a comment does.</summary>
    private static int? WidthIfLabelled(Heading[] header, List<string> sample, Dialect dialect)
    {
        var rows = sample.ConvertAll(dialect.Cells);
        if (header.Length == 0)
        {
            return rows.Count > 0 && rows.All(cells => cells is [{ IsWords: true }, _, ..]) ? rows[0].Length : null;
        }

        var name = header[0].Bare;
        var holdsValues = ColumnNames.Real().IsMatch(name) || ColumnNames.Imaginary().IsMatch(name);
        var holdsNoNumber = !holdsValues && rows.All(cells => cells is not [{ IsValue: true }, ..]);
        return ColumnNames.Notes().IsMatch(name) || holdsNoNumber ? header.Length : null;
    }
}
