namespace UavAm.Operations;

/// <summary>A part of a flight log.</summary>
/// <param name="Log">The input's name.</param>
/// <param name="Options">Which part, and which columns.</param>
/// <param name="Direction">The line of sight, if it is given.</param>
internal sealed record LogRequest(string Log, LogOptions Options, Vector3D? Direction = null)
{
    public const string Kinds =
        "A PX4 ULog, an ArduPilot log, a table of a time and three velocities, or - for standard input";

    private const double MostS = 1e12;

    /// <summary>A log that something is held against, along a line of sight.</summary>
    public static LogRequest Of(Arguments given, bool isRequired = true)
    {
        const string Line = "The line of sight in the log's axes, away from the ground node (default: the worst one)";
        var log = given.Text(new("log", "FILE", Kinds) { IsRequired = isRequired }) ?? string.Empty;
        var options = OptionsOf(given);
        var text = given.Text("direction", "X,Y,Z", Line);
        var parts = text?.Split(',').Select(Arguments.NumberIn).ToArray();
        Vector3D? line = parts is [{ } x, { } y, { } z] ? new(x, y, z) : null;
        if (text is not null && line is not { Length: > 0 })
        {
            given.Refuse("direction", text, "three numbers that are not all 0, such as 1,0,1");
        }

        return new(log, options, line);
    }

    public static double RicianKDbIn(Arguments given)
    {
        const string Meaning = "The power of the line of sight over that of the scattered rays (default 10)";
        return given.Number("rician_k_db", Meaning, -200, 200) ?? LogReplay.UsualRicianKDb;
    }

    public static LogOptions OptionsOf(Arguments given)
    {
        const string SampleHz = "Take sample i to be at i over this rate, whatever its own time";
        const string Columns = "A table's time and values by name or number, with units as in t:ms or 1:s+2:ns";
        return new()
        {
            FromS = given.Number("from_s", "The first time, on the log's clock", -MostS, MostS),
            ToS = given.Number("to_s", "The last time, on the log's clock", -MostS, MostS),
            SampleHz = given.Number("sample_hz", SampleHz, 1e-3, 1e6),
            Columns = [.. given.Text("columns", "T,VX,VY,VZ", Columns)?.Split(',').Select(each => each.Trim()) ?? []],
        };
    }

    public Either<PlanError, FlightLog> Read(Context context) =>
        new DataFiles(context, new()).Log(Log, Options).Bind<FlightLog>(log => Direction is { } line && log.IsInBodyAxes
            ? InvalidInput.Of(new("`direction`", $"{line}", "left out, as the log's axes turn with the drone"))
            : log);
}
