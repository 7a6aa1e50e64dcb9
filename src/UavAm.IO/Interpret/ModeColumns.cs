namespace UavAm.IO;

/// <summary>Which columns of a table of MCSs are the bits, the code rate, the SINR and the number.</summary>
/// <param name="Sheet">The table.</param>
/// <param name="Bits">The bits in a symbol, or the modulation's name.</param>
/// <param name="CodeRate">The code rate.</param>
/// <param name="Sinr">The SINR.</param>
/// <param name="Number">The MCS index, if the table has one.</param>
internal sealed partial record ModeColumns(Sheet Sheet, int Bits, int CodeRate, int Sinr, int? Number)
{
    // The standard's tables give the code rate times this, and say so in their heading.
    private const int Scale = 1024;

    /// <summary>The share of lost blocks, if the rows are the points of error curves.</summary>
    public int? Lost { get; private init; }

    /// <summary>The width of each MCS's error curve, in dB.</summary>
    public int? Slope { get; private init; }

    public ValueList<string> Titles => [.. Used.Select(Sheet.TitleOf)];

    private IEnumerable<int> Used => new[] { Number, Bits, CodeRate, Sinr, Lost, Slope }.OfType<int>();

    public static bool AreKnown(Heading[] header) =>
        header.Any(heading => CodeRateName().IsMatch(heading.Bare))
        && header.Any(heading => BitsName().IsMatch(heading.Bare) || ModulationName().IsMatch(heading.Bare))
        && header.Any(heading => SinrName().IsMatch(heading.Bare) || PerBitName().IsMatch(heading.Bare));

    /// <summary>By name; or with no names just those three, after any number.</summary>
    public static ModeColumns Of(Sheet sheet)
    {
        var used = sheet.UsedColumns();
        if (Named(SinrName()).Count == 0 && Named(PerBitName()) is [var perBit, ..])
        {
            const string AsSinr = "the SINR, Es/N0: in dB, Eb/N0 plus 10 log10 of the bits in a symbol that it counts";
            throw BadFileException.OfText($"{sheet.Name}: the SINR's column", sheet.TitleOf(perBit), AsSinr);
        }

        var numbers = new[] { ModeName(), CqiName(), IndexName() }.SelectMany(Named).Where(HoldsNumbers);
        var sizes = Named(BitsName()) is [] ? Named(ModulationName()) : Named(BitsName());
        var named = (sizes, Named(CodeRateName()), Named(SinrName()));
        const string Allowed = "one with a row for each MCS, and one column each of bits, code_rate and min_sinr_db";
        return (sheet.Header.All(heading => heading.Bare.Length == 0), sheet.Sample.Count, used) switch
        {
            (true, > 0, [var bits, var codeRate, var sinr]) => new(sheet, bits, codeRate, sinr, Number: null),
            (true, > 0, [var number, var bits, var codeRate, var sinr]) when Rises(number) =>
                new(sheet, bits, codeRate, sinr, number),
            (false, > 0, _) when named is ([var bits], [var codeRate], [var sinr]) =>
                new ModeColumns(sheet, bits, codeRate, sinr, numbers.Cast<int?>().FirstOrDefault())
                {
                    Lost = Named(LostName()).Cast<int?>().FirstOrDefault(),
                    Slope = sheet.Find("slope_db") ?? sheet.Find("bler_slope_db"),
                }.WithNothingIgnored(),
            _ => throw new BadFileException(sheet.Name, "not an MCS table", Allowed),
        };

        List<int> Named(Regex names) => used.FindAll(column => names.IsMatch(sheet.NameOf(column)));

        bool HoldsNumbers(int column) => sheet.Column(column).Any(cell => WithoutLabel(cell).IsNumber);

        // Numbers go up by one, and bits do not.
        bool Rises(int column) => sheet.Sample.Count > 1 && Sheet.Counts(
            [.. sheet.Column(column).Select(cell => cell with { Value = cell.Value - sheet.Sample[0][column].Value })]);
    }

    /// <summary>The standard's tables have rows that are no MCS.</summary>
    public static bool IsReserved(SheetRow row) => row.Cells().Any(cell => Reserved().IsMatch(cell.Text));

    /// <summary>A row's MCS. It has the row's place as its number, unless the table gives one.</summary>
    public CodedMode Read(SheetRow row, int place, Unit? sinrUnit)
    {
        Cell[] cells = [.. row.Cells().Select((cell, column) => AsNumber(cell, column, row.Place))];
        var slope = cells.ElementAtOrDefault(Slope ?? cells.Length).Kind == CellKind.Empty ? null : Slope;
        BadFileException.ThrowAny(
            row.Surplus(cells, 0, Math.Max(Sheet.Header.Length - 1, Sheet.UsedColumns()[^1])),
            row.Fault(cells, Bits, "bits", mayBeComplex: false),
            row.Fault(cells, CodeRate, "code rate", mayBeComplex: false),
            row.QuantityFault(cells, Sinr, Measure.Sinr),
            row.Fault(cells, Number ?? Bits, "mode's number", mayBeComplex: false),
            slope is { } given ? row.Fault(cells, given, "slope", mayBeComplex: false) : null);

        var scale = Sheet.NameOf(CodeRate).Contains($"{Scale}", StringComparison.Ordinal) ? Scale : 1;
        var sinrDb = InDecibels(cells[Sinr], sinrUnit, row.Place);
        return new(Whole(Bits, "bits"), cells[CodeRate].Value.Real / scale, sinrDb)
        {
            Mode = Number is { } own ? Whole(own, "mode") : place,
            SlopeDb = slope is { } column ? cells[column].Value.Real : null,
        };

        int Whole(int column, string what) => cells[column].Value.Real is var value && double.IsInteger(value)
            ? (int)value
            : throw new BadFileException(FieldError.Of($"{row.Place}: {what}", value, "a whole number"));
    }

    /// <summary>From 0 to 1. A table may give it in per cent, by its heading or in each cell.</summary>
    public double LostShareIn(SheetRow row)
    {
        var column = Lost.GetValueOrDefault();
        var cells = row.Cells();
        BadFileException.ThrowAny(row.QuantityFault(cells, column, Measure.LostShare));
        var stated = ColumnUnit.Of(Sheet, column, Measure.LostShare, Unit.Linear);
        var unit = ColumnUnit.OfCell(cells[column], stated, Measure.LostShare, row.Place) ?? Unit.Linear;
        var share = cells[column].Value.Real / unit.PerBase;
        BadFileException.ThrowAny(FieldError.Outside($"{row.Place}: the share of lost blocks", share, 0, 1));
        return share;
    }

    public static double InDecibels(Cell sinr, Unit? stated, string place)
    {
        var value = sinr.Value.Real;
        if (ColumnUnit.OfCell(sinr, stated, Measure.Sinr, place) != Unit.Linear)
        {
            return value;
        }

        return value > 0
            ? Decibels.FromRatio(value)
            : throw new BadFileException(FieldError.Of($"{place}: a linear SINR", value, "above 0"));
    }

    /// <summary>A number may be written as <c>MCS 3</c>.</summary>
    private static Cell WithoutLabel(Cell cell) =>
        Labelled().Match(cell.Text) is { Success: true } label ? Cell.Parse(label.Groups[1].Value) : cell;

    private static Cell BitsOfName(Cell cell, string place)
    {
        var name = Modulation().Match(cell.Text);
        var points = name.Groups["binary"].Success ? 2 : 4;
        points = name.Groups["points"].Success ? (int)Digits(name.Groups["points"]) : points;
        return name.Success && points > 1 && int.IsPow2(points)
            ? new(CellKind.Whole, int.Log2(points), cell.Text)
            : throw BadFileException.OfText($"{place}: the modulation", cell.Text, "QPSK, 8PSK, 16QAM or the like");
    }

    private static double Digits(Group digits) => double.Parse(digits.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex("^([0-9]{1,9}) ?/ ?([1-9][0-9]{0,8})$")]
    private static partial Regex Fraction();

    [GeneratedRegex("^(?:mcs|cqi|mode)[ _-]?([0-9]{1,9})$", RegexOptions.IgnoreCase)]
    private static partial Regex Labelled();

    [GeneratedRegex(
        "^((pi|π|\uFFFD{1,2}) ?[/_]? ?[24][ _-]*(shift(ed)?[ _-])?)?((?<binary>d?bpsk)|[do]?qpsk"
        + "|(?<points>[0-9]{1,4})[ _-]?(qam|a?psk)|(qam|a?psk)[ _-]?(?<points>[0-9]{1,4}))(-l)?[.]?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Modulation();

    [GeneratedRegex("^(reserved|out of range)$", RegexOptions.IgnoreCase)]
    private static partial Regex Reserved();

    [GeneratedRegex("^(bits|bitspersymbol|qm|mod(ulation)?order(qm)?)$")]
    private static partial Regex BitsName();

    [GeneratedRegex("^(mod|modulation(scheme|type|name)?|constellation)$")]
    private static partial Regex ModulationName();

    [GeneratedRegex("^((target)?cod(e|ing)rater?|r|rate(?=x?1024))(x?1024)?$")]
    private static partial Regex CodeRateName();

    [GeneratedRegex(
        "^((min|minimum|required)?(si?nr|esn[0o])(threshold)?(in)?(db|lin|linear|ratio|linearscale|linearratio)?"
        + "|thresholddb)$")]
    private static partial Regex SinrName();

    [GeneratedRegex(
        "^(target|mean|avg)?([tc]b?ler|bler|[pfw]er|(block|packet|frame|codeword)errors?(rate|ratio|probability))"
        + "(target)?(in)?(percent|pct)?$")]
    private static partial Regex LostName();

    // What follows from an MCS, or says how it was measured, and so asks nothing of a plan.
    [GeneratedRegex(
        "^((spectral)?eff(iciency)?|(net|gross|data|bit|phy|info|information)?rate|throughput|capacity|shannon"
        + "|(data|info|information|net)?bitsper|bps|ebn[0o]|(rx|receiver)?sensitivity)"
        + "|^(se|m|points|n[cd]bps|nbpsc|gap(db)?|beatenby|(mcs|cqi)?table|[tc]bs(ize)?|[kn]"
        + "|(block|codeblock|packet|frame|codeword)(size|length)(bits|bytes)?"
        + "|(n|num)?(blocks|packets|frames|trials|(block|packet|frame|bit)?errors))$")]
    private static partial Regex Description();

    [GeneratedRegex(@"^[<>≤≥= ]*[-+−]?[0-9.,]+ ?[\p{L}%/]*$")]
    private static partial Regex Amount();

    [GeneratedRegex("^(yes|no|true|false|on|off|y|n)$", RegexOptions.IgnoreCase)]
    private static partial Regex Switch();

    [GeneratedRegex("^(min|minimum|required)?ebn[0o]")]
    private static partial Regex PerBitName();

    [GeneratedRegex("^mode(id|idx|index|no|nr|number)?$|mcs(?!table)")]
    private static partial Regex ModeName();

    [GeneratedRegex("cqi(?!table)")]
    private static partial Regex CqiName();

    [GeneratedRegex("^(id|idx|index|no|nr|number)$")]
    private static partial Regex IndexName();

    /// <summary>
    /// A column of numbers, or of yes and no, may limit an MCS, as its greatest power does. No plan would keep that
    /// limit, so each such column must be read or be known to say nothing more.
    /// </summary>
    private ModeColumns WithNothingIgnored()
    {
        const string Allowed = "deleted, as it may limit an MCS and no plan would keep that limit";
        var ignored =
            from column in Sheet.UsedColumns().Except(Used)
            where Sheet.Column(column).Any(MayLimit) && !SaysNothingMore(column)
            select FieldError.OfText($"{Sheet.Name}: column {column + 1}", Sheet.TitleOf(column), Allowed);
        BadFileException.ThrowAny(ignored);
        return this;

        static bool MayLimit(Cell cell) => cell.IsNumber || Amount().IsMatch(cell.Text) || Switch().IsMatch(cell.Text);
    }

    private bool SaysNothingMore(int column)
    {
        var name = Sheet.NameOf(column);
        Regex[] harmless =
            [Description(), ModeName(), CqiName(), ModulationName(), ColumnNames.Index(), ColumnNames.Notes()];
        var isBesideCurve = Lost is not null && name is "ber" or "ser";
        var isIndex = name.Length == 0 && Sheet.Counts(column);
        return isBesideCurve || isIndex || harmless.Any(names => names.IsMatch(name));
    }

    /// <summary>A code rate is often written as 3/4. Under "modulation", 4 could be the bits or the points.</summary>
    private Cell AsNumber(Cell cell, int column, string place) => cell switch
    {
        _ when column == Number => WithoutLabel(cell),
        { Kind: CellKind.Text } when column == Bits => BitsOfName(cell, place),
        _ when column == Bits && ModulationName().IsMatch(Sheet.NameOf(Bits)) => BitsOfName(cell, place),
        _ when Fraction().Match(cell.Text) is { Success: true } parts =>
            new(CellKind.Real, Digits(parts.Groups[1]) / Digits(parts.Groups[2]), cell.Text),
        _ => cell,
    };
}
