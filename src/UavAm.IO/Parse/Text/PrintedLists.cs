namespace UavAm.IO;

/// <summary>Follows the brackets of Python's printed lists, which may be wrapped over any number of lines.</summary>
internal sealed partial class PrintedLists(string name, SkippedLines skipped)
{
    // For each open bracket, how many lists have been closed inside it.
    private readonly List<long> open = [];
    private readonly StringBuilder text = new();
    private long startLine;
    private bool hasStarted;

    public IEnumerable<Item> In(IEnumerable<Line> lines)
    {
        foreach (var line in lines)
        {
            var isTitle = !hasStarted && !PrintedArray.Opening().IsMatch(line.Text);
            if (line.IsComment || (isTitle && !line.IsBlank))
            {
                skipped.Add(line);
                continue;
            }

            var prompt = open.Count == 0 ? PrintedArray.Opening().Match(line.Text).Groups["prompt"].Length : 0;
            foreach (var piece in Bracket().Split(line.Text[prompt..]))
            {
                if (Take(piece, line.Number) is { } list)
                {
                    yield return list;
                }
            }
        }

        if (open.Count > 0)
        {
            throw Fault(startLine, "in a list that is never closed", "in a whole array");
        }
    }

    [GeneratedRegex(@"([\[\]])")]
    private static partial Regex Bracket();

    // What NumPy, PyTorch and Python put between and after lists.
    [GeneratedRegex(
        @"^([\s,;)]|((np|numpy)\.)?(array|tensor)\(|(dtype|device)=[\w.:'<>]+|shape=\([\d, ]*\))*$",
        RegexOptions.NonBacktracking)]
    private static partial Regex Punctuation();

    private Item? Take(string piece, long lineNumber)
    {
        switch (piece)
        {
            case "[":
                Open(lineNumber);
                return null;
            case "]":
                return Close(lineNumber);
            case var _ when open is [.., 0]:
                text.Append(piece).Append(' ');
                return text.Length <= ReadLimits.LineLength
                    ? null
                    : throw Fault(startLine, "too long", $"a list of at most {ReadLimits.LineLength} characters");
            default:
                RefuseValuesBetweenLists(piece, lineNumber);
                return null;
        }
    }

    private void Open(long lineNumber)
    {
        RefuseValuesBetweenLists(text.ToString(), lineNumber);
        text.Clear();
        open.Add(0);
        startLine = lineNumber;
        hasStarted = true;
        if (open.Count > ReadLimits.Dimensions)
        {
            throw Fault(lineNumber, "too deep", $"inside at most {ReadLimits.Dimensions} brackets");
        }
    }

    private Item? Close(long lineNumber)
    {
        if (open is not [.., var listsInside])
        {
            throw Fault(lineNumber, "the end of a list that was never opened", "part of a whole array");
        }

        open.RemoveAt(open.Count - 1);
        var list = new Item(new(startLine, text.ToString()), [.. open]);
        text.Clear();
        if (open.Count > 0)
        {
            open[^1]++;
        }

        return listsInside == 0 ? list : null;
    }

    private void RefuseValuesBetweenLists(string piece, long lineNumber)
    {
        if (Cell.Ellipsis().IsMatch(piece))
        {
            throw new BadFileException(SheetRow.LeftOut($"{name}, line {lineNumber},"));
        }

        if (!Punctuation().IsMatch(piece))
        {
            var place = $"{name}, line {lineNumber},";
            throw BadFileException.OfText(place, piece.Trim(), "inside a list of numbers");
        }
    }

    private BadFileException Fault(long lineNumber, string what, string allowed) =>
        new($"{name}, line {lineNumber},", what, allowed);

    /// <summary>An innermost list.</summary>
    /// <param name="Line">Its text, on one line, with the number of the line where it starts.</param>
    /// <param name="Place">Its index in each list around it, the outermost first.</param>
    public readonly record struct Item(Line Line, long[] Place);
}
