namespace UavAm.IO;

/// <summary>How exporters name a log's columns.</summary>
/// <param name="Velocity">The three velocities' names, less any unit, in lower case and without punctuation.</param>
/// <param name="SpeedUnit">The velocities' unit, unless their names give one.</param>
/// <param name="StampUnit">The unit of a column that is called a timestamp.</param>
internal sealed partial record LogNames(Regex Velocity, string SpeedUnit, string StampUnit)
{
    /// <summary>The first that a table has counts.</summary>
    public static IReadOnlyList<LogNames> All { get; } =
    [
        new(Crazyflie(), "m/s", "ms"),
        new(CrazyflieCompressed(), "mm/s", "ms"),
        new(ArduPilot(), "m/s", "s"),
        new(Ros(), "m/s", "ns"),
        new(Px4(), "m/s", "us"),
        new(Plain(), "m/s", "s"),
    ];

    /// <summary>How many of each unit make a metre a second.</summary>
    public static Dictionary<string, double> SpeedUnits { get; } =
        new() { ["m/s"] = 1, ["cm/s"] = 100, ["mm/s"] = 1000, ["km/h"] = 3.6 };

    public static bool AreKnown(Heading[] headings) => All.Any(names => names.VelocitiesIn(headings).Count >= 3);

    /// <summary>A velocity's name, and any unit at its end, as in <c>vx (cm/s)</c> or <c>vx_mps</c>.</summary>
    public static (string Name, string? Unit) Parts(Heading heading)
    {
        var match = WithUnit().Match(Units.Spelt(heading.Text).Trim());
        if (!match.Success)
        {
            return (heading.Bare, null);
        }

        var unit = match.Groups["length"].Success ? $"{match.Groups["length"]}/s" : match.Groups["unit"].Value;
        return (new Heading(match.Groups["name"].Value).Bare, unit);
    }

    /// <summary>The columns with this exporter's names, each with its axis from 0.</summary>
    public List<(int Column, int Axis)> VelocitiesIn(Heading[] headings) =>
    [
        .. from each in headings.Index()
           let match = Velocity.Match(Parts(each.Item).Name)
           where match.Success
           select (each.Index, "xyzned".IndexOf(match.Groups["axis"].Value, StringComparison.Ordinal) % 3),
    ];

    [GeneratedRegex(@"^(?<name>.+?)[ _]*([(\[]?(?<=[ _(\[])(?<length>[cm]?m)(/s|ps|_?s)[)\]]?|[(\[](?<unit>.+)[)\]])$")]
    private static partial Regex WithUnit();

    [GeneratedRegex("^stateestimatev(?<axis>[xyz])$")]
    private static partial Regex Crazyflie();

    [GeneratedRegex("^stateestimatezv(?<axis>[xyz])$")]
    private static partial Regex CrazyflieCompressed();

    [GeneratedRegex(@"^([nx]kf1\d?)?v(?<axis>[ned])$")]
    private static partial Regex ArduPilot();

    [GeneratedRegex("(twistlinear|^(field)?linear)(?<axis>[xyz])$")]
    private static partial Regex Ros();

    [GeneratedRegex(@"^(vehiclelocalposition\d*)?v(?<axis>[xyz])$")]
    private static partial Regex Px4();

    [GeneratedRegex("^((?<axis>[xyz])(dot|vel|velocity)|(vel|velocity)(?<axis>[xyzned]))$")]
    private static partial Regex Plain();
}
