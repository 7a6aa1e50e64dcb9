namespace UavAm.IO;

/// <summary>A unit that is understood.</summary>
/// <param name="Symbol">Its short name.</param>
/// <param name="PerBase">How many of it make a second, a metre, a metre a second, or 1.</param>
/// <param name="Spellings">A pattern for its names, as <see cref="Units.Spelt"/> gives them.</param>
internal sealed record Unit(string Symbol, double PerBase, string Spellings)
{
    private const string Metre = "(m|met(er|re)s?)";
    private const string Second = "(s|secs?|seconds?)";
    private const string Hour = "(h|hrs?|hours?)";

    private readonly Lazy<Regex> names = new(() => new Regex($@"^({Spellings})\z"));

    public static Unit Seconds { get; } = new("s", 1, Second);

    public static Unit Milliseconds { get; } = new("ms", 1e3, $"(m|milli)[ _-]?{Second}");

    public static Unit Microseconds { get; } = new("us", 1e6, $"(u|micro)[ _-]?{Second}");

    public static Unit Nanoseconds { get; } = new("ns", 1e9, $"(n|nano)[ _-]?{Second}");

    public static Unit Millimetres { get; } = new("mm", 1e3, $"(m|milli){Metre}");

    public static Unit MetresPerSecond { get; } = new("m/s", 1, Per(Metre, Second));

    public static Unit CentimetresPerSecond { get; } = new("cm/s", 100, Per($"(c|centi){Metre}", Second));

    public static Unit MillimetresPerSecond { get; } = new("mm/s", 1e3, Per($"(m|milli){Metre}", Second));

    /// <summary>For a ratio that is given as it is.</summary>
    public static Unit Linear { get; } = new("linear", 1, $"{Units.LinearWords}|ratio|linear ?(scale|ratio)");

    /// <summary>No factor converts these.</summary>
    public static Unit Decibels { get; } = new("dB", double.NaN, "d ?b|decibels?");

    public static Unit Percent { get; } = new("%", 100, "%|percent|pct");

    public static Unit[] Times { get; } = [Seconds, Milliseconds, Microseconds, Nanoseconds];

    public static Unit[] Lengths { get; } =
        [Millimetres, new("um", 1e6, $"(u|micro){Metre}"), new("cm", 100, $"(c|centi){Metre}"), new("m", 1, Metre)];

    public static Unit[] Speeds { get; } =
    [
        MetresPerSecond,
        CentimetresPerSecond,
        MillimetresPerSecond,
        new("km/h", 3.6, $"{Per($"(k|kilo){Metre}", Hour)}|kph"),
        new("mph", 1 / 0.44704, $"{Per("(mi|miles?)", Hour)}|mph"),
        new("knots", 3600.0 / 1852, "kn|kts?|knots?"),
        new("ft/s", 1 / 0.3048, $"{Per("(ft|feet|foot)", Second)}|fps"),
    ];

    public bool IsCalled(string spelt) => names.Value.IsMatch(spelt);

    /// <summary>A value of this unit in another. A division is exact where a product with 0.001 is not.</summary>
    public double In(Unit other, double value) =>
        PerBase >= other.PerBase ? value / (PerBase / other.PerBase) : value * (other.PerBase / PerBase);

    /// <summary>Such as <c>m/s</c>, <c>mps</c>, <c>m_s</c>, <c>m per s</c>, <c>m s^-1</c> and <c>m·s⁻¹</c>.</summary>
    private static string Per(string length, string time) =>
        $@"{length}[ _.·⋅*/\uFFFD]{{0,3}}((p|per)[ _]?)?{time}((\^|\*\*)?[({{]?[-−⁻]?[1¹][)}}]?)?";
}
