namespace UavAm.IO;

/// <summary>What column names mean. The patterns are for <see cref="Heading.Bare"/>.</summary>
internal static partial class ColumnNames
{
    public const string AgeWords = "age|time|lag|delay|t|dt|tau";
    public const string MagnitudeWords = "mag|magnitudes?|abs|amp|ampl|amplitudes?|modulus|betrag";
    public const string PhaseWords = "phases?|angles?|arg|phi|theta";

    private const string Before = @"(h|ant|antenna|ch|channel)?(?<antenna>\d*)";
    private const string After = @"h?(?<antenna>\d*)";
    private const string Number = "(id|idx|index|no|nr|num|number)?";
    private const string FrameWords = "frame|estimate|snapshot|packet|realisation|realization|trial";
    private const string AntennaWords = "antenna|antenne|ant|element";

    /// <summary>Whether the names are those of a file that UavAm reads, so that all above them is a title.</summary>
    public static bool AreKnown(Heading[] headings)
    {
        var names = Array.ConvertAll(headings, heading => heading.Bare);
        var areParts = names.Any(Real().IsMatch) && names.Any(Imaginary().IsMatch);
        var areTable = names.Any(Age().IsMatch) && names.Any(IsQuantity);
        return areParts || areTable || Exporter.Knows(headings) || ModeColumns.AreKnown(headings);

        static bool IsQuantity(string name) => Correlation().IsMatch(name) || Drift().IsMatch(name);
    }

    public static bool MeansSomething(Heading heading) =>
        Index().IsMatch(heading.Bare)
        || Correlation().IsMatch(heading.Bare)
        || Age().IsMatch(heading.Bare)
        || heading.Bare.StartsWith("age", StringComparison.Ordinal)
        || IsPolar(heading);

    public static bool IsPolar(Heading heading) => IsNotAGain(heading) || heading.Words.Any(Magnitude().IsMatch);

    /// <summary>A phase, a power or decibels.</summary>
    public static bool IsNotAGain(Heading heading) =>
        heading.Words.Any(NotAGain().IsMatch) || IsSquaredOrDecibels(heading);

    public static bool IsSquaredOrDecibels(Heading heading) => SquaredOrDecibels().IsMatch(heading.Text);

    [GeneratedRegex($"^{Before}(re|real|realpart|realteil|i|inphase){After}$")]
    public static partial Regex Real();

    [GeneratedRegex($"^{Before}(im|imag|imaginary|imagpart|imaginarypart|imagin[ä\uFFFD]rteil|q|quadrature){After}$")]
    public static partial Regex Imaginary();

    [GeneratedRegex(@"^(h|gain|value)\d*$")]
    public static partial Regex Value();

    [GeneratedRegex(
        $@"^(unnamed\d*|index|idx|id|n|no|nr|number|row|t|time\w*|(sample|{FrameWords}|{AntennaWords}){Number})$")]
    public static partial Regex Index();

    [GeneratedRegex($"^({FrameWords}){Number}$")]
    public static partial Regex Frame();

    [GeneratedRegex($@"^(t|t({Units.TimeWords})|time\w*|sample{Number})$")]
    public static partial Regex Moment();

    [GeneratedRegex($"^({AntennaWords}){Number}$")]
    public static partial Regex Antenna();

    /// <summary>Names that may mean an antenna, or something that all the antennas share.</summary>
    [GeneratedRegex($"^(channel|ch|rx|port){Number}$")]
    public static partial Regex Port();

    [GeneratedRegex("^(note|remark|comment|label|name|status|tag)s?$")]
    public static partial Regex Notes();

    [GeneratedRegex($"^({AgeWords})(in)?(?<unit>{Units.TimeWords})?$")]
    public static partial Regex Age();

    [GeneratedRegex("^(c|acf|corr|correlation|autocorrelation|correlationc|rho|r)$")]
    public static partial Regex Correlation();

    [GeneratedRegex("^drift(in)?([cmu]?m)?$")]
    public static partial Regex Drift();

    [GeneratedRegex($@"^({MagnitudeWords})\d*$")]
    private static partial Regex Magnitude();

    [GeneratedRegex($@"^({PhaseWords}|{Units.PolarWords}|\uFFFD|powers?|pwr|rssi|snr)\d*$")]
    private static partial Regex NotAGain();

    [GeneratedRegex(@"(\^|\*\*) ?2|²|squared|dbm?(?!\p{L})|decibel", RegexOptions.IgnoreCase)]
    private static partial Regex SquaredOrDecibels();
}
