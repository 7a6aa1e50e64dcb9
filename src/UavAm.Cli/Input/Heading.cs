using System.Text.RegularExpressions;

namespace UavAm.Cli;

/// <summary>What column names mean.</summary>
internal static partial class Heading
{
    private const int LongestName = 64;
    private const string AntennaPrefix = @"(h|ant|antenna|ch|channel)?\d*";
    private const string TimeUnit = "s|sec|seconds|ms|msec|milliseconds|us|usec|microseconds|ns";

    /// <summary>Lower case, with letters and digits only.</summary>
    public static string Bare(string name)
    {
        var spelt = name.Replace("#", "no", StringComparison.Ordinal).Replace('µ', 'u').Replace('μ', 'u');
        return string.Concat(spelt.Where(char.IsLetterOrDigit).Take(LongestName)).ToLowerInvariant();
    }

    /// <summary>Whether the names are those of a file that UavAm reads, so that all above them is a title.</summary>
    public static bool AreKnown(string[] names)
    {
        var areParts = names.Any(Real().IsMatch) && names.Any(Imaginary().IsMatch);
        var areTable = names.Any(Age().IsMatch) && names.Any(Correlation().IsMatch);
        return areParts || areTable;
    }

    public static bool MeansSomething(string name) =>
        Index().IsMatch(name)
        || Polar().IsMatch(name)
        || Correlation().IsMatch(name)
        || Age().IsMatch(name)
        || name.StartsWith("age", StringComparison.Ordinal);

    [GeneratedRegex($@"^{AntennaPrefix}(re|real|realpart|realteil|i|inphase)h?\d*$")]
    public static partial Regex Real();

    [GeneratedRegex($@"^{AntennaPrefix}(im|imag|imaginary|imagpart|imaginarypart|imaginärteil|q|quadrature)h?\d*$")]
    public static partial Regex Imaginary();

    [GeneratedRegex(
        @"^(unnamed\d*|index|idx|id|n|no|nr|number|row|antenna|antenne|ant|frame|sample|estimate|t|time\w*)$")]
    public static partial Regex Index();

    [GeneratedRegex("^(note|remark|comment|label|name|status)s?$")]
    public static partial Regex Notes();

    [GeneratedRegex("mag|abs|amp|phase|angle|arg|deg|rad|db|betrag")]
    public static partial Regex Polar();

    [GeneratedRegex($"^(age|time|lag|delay|t|dt|tau)(in)?(?<unit>{TimeUnit})?$")]
    public static partial Regex Age();

    [GeneratedRegex("^(c|acf|corr|correlation|autocorrelation|correlationc|rho|r)$")]
    public static partial Regex Correlation();
}
