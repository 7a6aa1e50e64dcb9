namespace UavAm.IO;

/// <summary>A line of text, and its number from 1.</summary>
internal readonly partial record struct Line(long Number, string Text)
{
    private static readonly (string Name, string Sign)[] Signs = [("micro", "µ"), ("blank", " "), ("square", "²")];

    /// <summary>Only separators. An empty cell in quotes is a missing value.</summary>
    public bool IsBlank => Separators().IsMatch(Text) && Text != "\"\"";

    /// <summary>A mark such as #N/A only looks like a comment.</summary>
    public bool IsComment => CommentMark().IsMatch(Text) && !Cell.Missing().IsMatch(Text.Split(',', ';', '\t')[0]);

    public string WithoutCommentMark => CommentMark().Replace(Text, string.Empty);

    /// <summary>
    /// A byte that is not UTF-8 may be any sign outside ASCII. Where a unit could have one, it is taken to be that.
    /// </summary>
    public Line Restored => this with
    {
        Text = Undecoded().Replace(Text, sign => Signs.First(each => sign.Groups[each.Name].Success).Sign),
    };

    /// <summary>East Asian keyboards type ASCII in full width, which Unicode has in the same order.</summary>
    public Line Narrowed =>
        this with { Text = FullWidth().Replace(Text, sign => $"{(char)(sign.Value[0] - '！' + '!')}") };

    [GeneratedRegex("[！-～]")]
    private static partial Regex FullWidth();

    [GeneratedRegex(
        @"\uFFFD((?<micro>(?<!\p{L}.)(?=(s|secs?|seconds?|m)\b))|(?<blank>(?<=\p{L}.)(?=[(\[]))"
        + @"|(?<square>(?<=[\p{L}|)].)(?![\w\uFFFD])))")]
    private static partial Regex Undecoded();

    // Or the fence of a code block in Markdown.
    [GeneratedRegex("""^([\s,;|"\[\]]*|```\w*)$""")]
    private static partial Regex Separators();

    // A header that starts with a column named # is not a comment.
    [GeneratedRegex(@"^\s*(#(?![,;\t])#*|%+|//+)\s*")]
    private static partial Regex CommentMark();
}
