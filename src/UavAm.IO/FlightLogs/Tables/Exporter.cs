namespace UavAm.IO;

/// <summary>How a tool names a log's columns, and the units that it does not state (docs/input.md).</summary>
/// <param name="Velocity">Its names for a velocity, without punctuation and with # for the axis.</param>
/// <param name="Speed">The velocities' unit.</param>
/// <param name="Stamp">The unit of a column that is called a timestamp.</param>
internal sealed record Exporter(string Velocity, Unit Speed, Unit Stamp)
{
    // PX4's topics, as its logs, PlotJuggler and its bridge to ROS 2 call them.
    private const string Px4 = "(.*fmuout)?(vehicle|estimator)";
    private const string Instance = @"(groundtruth)?(v\d)?\d*";

    // A namespace may stand before the autopilot's own topics. Before any other, it might name a goal or a target.
    private const string Odometry =
        "odom|odometry(filtered)?|groundtruth(odom|odometry|state)|.*mavros(localpositionodom|globalpositionlocal)";

    private static readonly string[][] AxisNames =
    [
        ["x", "y", "z"], ["n", "e", "d"], ["north", "east", "down"], ["east", "north", "up"],
        ["0", "1", "2"], ["00", "01", "02"],
    ];

    /// <summary>The first that fits some columns counts for them. The Crazyflie's come first.</summary>
    public static Exporter[] All { get; } =
    [
        new("stateestimatev#", Unit.MetresPerSecond, Unit.Milliseconds),
        new("stateestimatezv#", Unit.MillimetresPerSecond, Unit.Milliseconds),

        // ArduPilot.
        new("v#", Unit.MetresPerSecond, Unit.Seconds) { Topic = @"[enx]kf1\d?", Marks = ["vn"], Core = "c" },

        // MAVLink's GLOBAL_POSITION_INT, ODOMETRY and LOCAL_POSITION_NED; and then too few columns to tell them apart.
        new("v#", Unit.CentimetresPerSecond, Unit.Seconds)
        {
            Topic = "(mavlink)?globalpositionint(t)?",
            Marks = ["timebootms lat", "timebootms relativealt", "timebootms hdg", "relativealt hdg"],
            IsWhole = true,
        },
        new("v#", Unit.MetresPerSecond, Unit.Seconds)
        {
            Topic = "(mavlink)?odometry(t)?",
            Marks = ["childframeid"],
            Axes = new(Column: "childframeid", Frames.Mavlink),
        },
        new("v#", Unit.MetresPerSecond, Unit.Seconds)
        {
            Topic = "(mavlink)?localpositionned(t|cov)?",
            Marks = ["timebootms x"],
        },
        new("v#", Unit.MetresPerSecond, Unit.Seconds) { Marks = ["timebootms", "timeusec"], IsWhole = false },

        // PX4's odometry, with the names of today and of version 1.13; and its local position.
        new("velocity# v#", Unit.MetresPerSecond, Unit.Microseconds)
        {
            Topic = $"{Px4}(visual|mocap)?odometry{Instance}",
            Marks = ["velocityframe"],
            Axes = new(Column: "velocityframe", Frames.Px4),
        },
        new("v#", Unit.MetresPerSecond, Unit.Microseconds) { Topic = $"{Px4}localposition{Instance}" },

        // ROS 1 and 2: Odometry, also as PlotJuggler shortens it; a stamped twist; a twist; a bare vector.
        new("twisttwistlinear#", Unit.MetresPerSecond, Unit.Nanoseconds) { Topic = $"field|{Odometry}", Axes = new() },
        new("twistlinear#", Unit.MetresPerSecond, Unit.Nanoseconds)
        {
            Topic = $"{Odometry}|.*mavroslocalpositionvelocitybody",
            Marks = ["childframeid"],
            Axes = new(),
        },
        new("twistlinear#", Unit.MetresPerSecond, Unit.Nanoseconds)
        {
            Topic = "field|velocity|.*mavroslocalpositionvelocity(local)?",
        },
        new("linear#", Unit.MetresPerSecond, Unit.Nanoseconds) { Topic = "velocity", NeedsTopic = true },
        new("field# fieldvector#", Unit.MetresPerSecond, Unit.Nanoseconds),

        // DJI, and anyone's.
        new("#speed", Unit.MetresPerSecond, Unit.Seconds) { Topic = "osd" },
        new("#dot #vel #velocity vel# velocity# speed#", Unit.MetresPerSecond, Unit.Seconds)
        {
            Topic = "linear|local|world|ground|gps|mocap|drone|estimated|measured",
        },
        new("#", Unit.MetresPerSecond, Unit.Seconds) { NeedsUnit = true },
    ];

    /// <summary>A pattern for the topics or the messages that are known to hold the drone's own velocity.</summary>
    public string? Topic { get; init; }

    /// <summary>Without such a topic, all the columns of one of these must stand beside the velocities.</summary>
    public string[] Marks { get; init; } = [];

    /// <summary>Whether the names are of velocities only if they have a speed's unit.</summary>
    public bool NeedsUnit { get; init; }

    /// <summary>Whether its names alone are not enough: a twist with no stamp is how ROS sends a command.</summary>
    public bool NeedsTopic { get; init; }

    /// <summary>Whether its unit holds only if the velocities are whole numbers, or only if they are not.</summary>
    public bool? IsWhole { get; init; }

    /// <summary>Null if its velocities are always in the world's axes.</summary>
    public BodyAxes? Axes { get; init; }

    /// <summary>The column that numbers the estimators, if it logs each in turn.</summary>
    public string? Core { get; init; }

    public static bool Knows(Heading[] header) => header.Length >= 3 && FitsOf(new(header)).Any();

    /// <summary>Each three columns named as some exporter's velocities, with the first such exporter.</summary>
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
        let isItsTopic = Topic is not null && Regex.IsMatch(topic, $"^({Topic})$")
        where isItsTopic || Marks.Length == 0 || Marks.Any(mark => fields.HasAll(topic, mark.Split(' ')))
        let isBare = topic.Length == 0 && !NeedsTopic && !fields.AreOfOtherMessage()
        select new Fit(this, topic, columns, IsKnown: isItsTopic || isBare);

    /// <summary>When an exporter's velocities are in axes that turn with the drone.</summary>
    /// <param name="Column">The column that numbers each row's frame. Without one, they always are.</param>
    /// <param name="Frames">What that column may have.</param>
    public sealed record BodyAxes(string? Column = null, Frames? Frames = null);

    /// <summary>An exporter's velocities in a table.</summary>
    /// <param name="Exporter">The exporter.</param>
    /// <param name="Topic">What stands before their names.</param>
    /// <param name="Columns">The three.</param>
    /// <param name="IsKnown">Whether they are known to be the drone's own velocity, and not a goal or the wind.</param>
    public sealed record Fit(Exporter Exporter, string Topic, int[] Columns, bool IsKnown);
}
