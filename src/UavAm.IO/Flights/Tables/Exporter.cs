namespace UavAm.IO;

/// <summary>How a tool names a log's columns, and the units that it does not state (docs/flights.md).</summary>
/// <param name="Velocity">Its names for a velocity, without punctuation and with # for the axis.</param>
/// <param name="Speed">The velocities' unit.</param>
/// <param name="Stamp">The unit of a column that is called a timestamp.</param>
internal sealed record Exporter(string Velocity, Unit Speed, Unit Stamp)
{
    private static readonly string[][] AxisNames =
        [["x", "y", "z"], ["n", "e", "d"], ["north", "east", "down"], ["east", "north", "up"]];

    /// <summary>The first that fits some columns counts for them. The Crazyflie's come first.</summary>
    public static Exporter[] All { get; } =
    [
        new("stateestimatev#", Unit.MetresPerSecond, Unit.Milliseconds),
        new("stateestimatezv#", Unit.MillimetresPerSecond, Unit.Milliseconds),

        // ArduPilot.
        new("v#", Unit.MetresPerSecond, Unit.Seconds) { Topic = @"^[enx]kf1\d?$", Marks = ["vn"], Core = "c" },

        // MAVLink's GLOBAL_POSITION_INT, ODOMETRY and LOCAL_POSITION_NED; and then too few columns to tell them apart.
        new("v#", Unit.CentimetresPerSecond, Unit.Seconds)
        {
            Topic = "globalpositionint(t)?$",
            Marks = ["timebootms lat", "timebootms relativealt", "timebootms hdg", "relativealt hdg"],
            IsWhole = true,
        },
        new("v#", Unit.MetresPerSecond, Unit.Seconds) { Marks = ["timeusec childframeid"], IsInBodyAxes = true },
        new("v#", Unit.MetresPerSecond, Unit.Seconds) { Topic = "localpositionned(t)?$", Marks = ["timebootms x"] },
        new("v#", Unit.MetresPerSecond, Unit.Seconds) { Marks = ["timebootms", "timeusec"], IsWhole = false },

        // ROS 1 and 2: Odometry, also as PlotJuggler shortens it; a twist; a bare vector.
        new("twisttwistlinear#", Unit.MetresPerSecond, Unit.Nanoseconds) { IsInBodyAxes = true },
        new("twistlinear#", Unit.MetresPerSecond, Unit.Nanoseconds)
        {
            Topic = "odom(etry)?(filtered)?$",
            Marks = ["childframeid"],
            IsInBodyAxes = true,
        },
        new("twistlinear# linear#", Unit.MetresPerSecond, Unit.Nanoseconds),
        new("field# fieldvector#", Unit.MetresPerSecond, Unit.Nanoseconds),

        // PX4, DJI, and anyone's.
        new("v#", Unit.MetresPerSecond, Unit.Microseconds) { Topic = @"vehiclelocalposition\d*$" },
        new("#speed", Unit.MetresPerSecond, Unit.Seconds) { Topic = "^osd$" },
        new("#dot #vel #velocity vel# velocity# speed#", Unit.MetresPerSecond, Unit.Seconds),
        new("#", Unit.MetresPerSecond, Unit.Seconds) { NeedsUnit = true },
    ];

    /// <summary>A pattern for the topic or the message that it takes the velocities from.</summary>
    public string? Topic { get; init; }

    /// <summary>Without its topic, all the columns of one of these must stand beside the velocities.</summary>
    public string[] Marks { get; init; } = [];

    /// <summary>Whether the names are of velocities only if they have a speed's unit.</summary>
    public bool NeedsUnit { get; init; }

    /// <summary>Whether its unit holds only if the velocities are whole numbers, or only if they are not.</summary>
    public bool? IsWhole { get; init; }

    public bool IsInBodyAxes { get; init; }

    /// <summary>The column that numbers the estimators, if it logs each in turn.</summary>
    public string? Core { get; init; }

    public static bool Knows(Heading[] header) => header.Length >= 3 && FitsOf(new(header)).Any();

    /// <summary>Each three columns that are some exporter's velocities, with the first such exporter.</summary>
    public static IEnumerable<Fit> FitsOf(LogFields fields) => All
        .SelectMany(exporter => exporter.FitsIn(fields))
        .DistinctBy(fit => fit.Columns[0]);

    private IEnumerable<Fit> FitsIn(LogFields fields) =>
        from name in Velocity.Split(' ')
        from axes in AxisNames
        from topic in fields.TopicsOf(name.Replace("#", axes[0], StringComparison.Ordinal))
        let found = axes.Select(axis => fields.Only(topic, name.Replace("#", axis, StringComparison.Ordinal)))
        let columns = found.OfType<int>().ToArray()
        where columns.Length == axes.Length && (!NeedsUnit || columns.All(fields.HasSpeedUnit))
        let isItsTopic = Topic is not null && Regex.IsMatch(topic, Topic)
        where isItsTopic || Marks.Length == 0 || Marks.Any(mark => fields.HasAll(topic, mark.Split(' ')))
        select new Fit(this, topic, columns, IsUsual: isItsTopic || topic.Length == 0);

    /// <summary>An exporter's velocities in a table.</summary>
    /// <param name="Exporter">The exporter.</param>
    /// <param name="Topic">What stands before their names.</param>
    /// <param name="Columns">The three.</param>
    /// <param name="IsUsual">Whether that is nothing, or the topic that holds the drone's own velocity.</param>
    public sealed record Fit(Exporter Exporter, string Topic, int[] Columns, bool IsUsual);
}
