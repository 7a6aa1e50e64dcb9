namespace UavAm.IO;

/// <summary>One value of a file, with the text that it came from.</summary>
internal readonly partial record struct Cell(CellKind Kind, Complex Value, string Text)
{
    /// <summary>Stands for the comma of <c>(re,im)</c> while a line is split.</summary>
    public const char PairMark = '\u001F';

    private const string MissingMark = @"^(n/?a|null|none|#(n/a|div/0!|value!|ref!|num!|name\?|null!))$";
    private const string NumberWithNanOrInf = @"^[-+(\d.,e\s]*(nan|inf)([-+\d.,e\s)ij]|nan|inf)*$";

    public static Cell Empty => new(CellKind.Empty, 0, string.Empty);

    /// <summary>A quantity's unit, as <see cref="Units.Spelt"/> gives it.</summary>
    public string? Unit { get; init; }

    public bool IsNumber => Kind is CellKind.Whole or CellKind.Real or CellKind.Complex;

    public bool IsComplex => Kind == CellKind.Complex;

    /// <summary>A number, finite or not, with a unit or not, or a mark for a missing one.</summary>
    public bool IsValue => IsNumber || Kind is CellKind.NotFinite or CellKind.Quantity;

    /// <summary>Text that starts as a number does and has no word in it: not a title or a label.</summary>
    public bool IsDamagedValue => Kind == CellKind.Text && StartOfNumber().IsMatch(Text) && !Word().IsMatch(Text);

    public bool IsWords => Kind == CellKind.Text && !IsDamagedValue;

    public bool IsLabel => IsWords || (Kind == CellKind.Text && Text.StartsWith('#'));

    public static Cell Of(Complex value, bool isComplex)
    {
        if (!Complex.IsFinite(value))
        {
            return new(CellKind.NotFinite, 0, Invariant($"{value.Real}, {value.Imaginary}"));
        }

        return new(isComplex ? CellKind.Complex : CellKind.Real, value, string.Empty);
    }

    public static Cell Parse(string cell)
    {
        var text = cell.Trim();
        var (kind, value) = Read(text);
        var shown = text.Replace(PairMark, ',');
        if (kind == CellKind.Text && Quantity(text) is { } quantity)
        {
            return quantity;
        }

        return Complex.IsFinite(value) ? new(kind, value, shown) : new(CellKind.NotFinite, 0, shown);
    }

    [GeneratedRegex($"{MissingMark}|{NumberWithNanOrInf}", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    public static partial Regex Missing();

    /// <summary>What a console prints in place of the values that it leaves out.</summary>
    [GeneratedRegex(@"\.\.\.|[…⋮⋯]")]
    public static partial Regex Ellipsis();

    private static Cell? Quantity(string text)
    {
        var unitAt = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        var unit = Units.Spelt(text[unitAt..].TrimStart('.').Trim());
        var number = text[..unitAt].Replace(',', '.');
        return Real(number) is { } size && double.IsFinite(size) && Units.IsKnown(unit)
            ? new(CellKind.Quantity, size, text) { Unit = unit }
            : null;
    }

    /// <summary>
    /// A comma in a cell is a decimal mark. A real number in brackets is not read, as a spreadsheet means a negative
    /// one by that.
    /// </summary>
    private static (CellKind Kind, Complex Value) Read(string text)
    {
        if (text.Length == 0)
        {
            return (CellKind.Empty, 0);
        }

        var unbracketed = text is ['(', .., ')'] ? text[1..^1] : text;
        var bare = unbracketed.Replace(',', '.').AsSpan().Trim();
        if (text[0] != '(' && Real(bare) is { } real)
        {
            return (bare.ContainsAny('.', 'e', 'E') ? CellKind.Real : CellKind.Whole, real);
        }

        if ((Pair(bare) ?? Sum(bare)) is { } complex)
        {
            return (CellKind.Complex, complex);
        }

        return (Missing().IsMatch(text) ? CellKind.NotFinite : CellKind.Text, 0);
    }

    private static double? Real(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;

    private static Complex? Pair(ReadOnlySpan<char> text)
    {
        var mark = text.IndexOf(PairMark);
        return mark > 0 && Real(text[..mark]) is { } re && Real(text[(mark + 1)..]) is { } im ? new(re, im) : null;
    }

    /// <summary><c>a+bi</c>, <c>a + bj</c> or <c>bj</c>. NumPy's text files also have <c>a+-bj</c>.</summary>
    private static Complex? Sum(ReadOnlySpan<char> text)
    {
        if (text is not [_, .., 'i' or 'j' or 'I' or 'J'])
        {
            return null;
        }

        // The sign between the parts is the first that neither starts the text nor follows an exponent's e.
        text = text[..^1].TrimEnd().TrimEnd('*');
        var sign = 1;
        while (sign < text.Length && (text[sign] is not ('+' or '-') || text[sign - 1] is 'e' or 'E'))
        {
            sign++;
        }

        if (sign >= text.Length)
        {
            return Real(text) is { } alone ? new Complex(0, alone) : null;
        }

        var size = sign + 1 == text.Length ? 1 : Real(text[(sign + 1)..]);
        if (Real(text[..sign]) is not { } re || size is not { } im)
        {
            return null;
        }

        return new Complex(re, text[sign] == '-' ? -im : im);
    }

    [GeneratedRegex(@"^\W*\d")]
    private static partial Regex StartOfNumber();

    [GeneratedRegex(@"\p{L}{3}|\d:\d\d")]
    private static partial Regex Word();
}
