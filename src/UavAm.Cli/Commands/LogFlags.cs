namespace UavAm.Cli;

/// <summary>Which part of a flight log to use, and along which line of sight.</summary>
internal sealed class LogFlags
{
    private const double MostS = 1e12;

    private readonly Flag<double?> from = Flags.Number("--from-s", "The first time, on the log's clock", -MostS, MostS);
    private readonly Flag<double?> to = Flags.Number("--to-s", "The last time, on the log's clock", -MostS, MostS);

    private readonly Flag<double?> sampleHz =
        Flags.Number("--sample-hz", "Take sample i to be at i over this rate, whatever its own time", 1e-3, 1e6);

    private readonly Flag<string?> columns = Flags.Text(
        "--columns",
        "T,VX,VY,VZ",
        "A table's time and velocities by name or number, with units as in t:ms or 1:s+2:ns");

    private readonly Flag<string?> direction =
        Flags.Text("--direction", "X,Y,Z", "The line of sight, in the log's axes (default: the worst one)");

    public IEnumerable<Symbol> StretchSymbols => [from, to, sampleHz, columns];

    public IEnumerable<Symbol> Symbols => [.. StretchSymbols, direction];

    public static Flag<string?> File() =>
        Flags.Text("--log", "FILE", "A PX4 ULog, an ArduPilot log, a table of velocities, or -").Required();

    public bool PicksStretch(ParseResult parsed) => (parsed.GetValue(from) ?? parsed.GetValue(to)) is not null;

    public Either<PlanError, (FlightLog Log, Vector3D? Direction)> Read(
        ParseResult parsed, Terminal terminal, string path)
    {
        var options = new LogOptions
        {
            FromS = parsed.GetValue(from),
            ToS = parsed.GetValue(to),
            SampleHz = parsed.GetValue(sampleHz),
            Columns = [.. parsed.GetValue(columns)?.Split(',', StringSplitOptions.TrimEntries) ?? []],
        };
        var text = parsed.GetValue(direction);
        var parts = text?.Split(',').Select(Flags.NumberIn).ToArray();
        Vector3D? line = parts is [{ } x, { } y, { } z] ? new(x, y, z) : null;
        return text is not null && line is not { Length: > 0 }
            ? InvalidInput.Of(FieldError.OfText("--direction", text, "three numbers that are not all 0, such as 1,0,1"))
            : new DataFiles(terminal, new()).Log(path, options).Bind(Along);

        Either<PlanError, (FlightLog, Vector3D?)> Along(FlightLog log) => text is not null && log.IsInBodyAxes
            ? InvalidInput.Of(FieldError.OfText("--direction", text, "left out, as the log's axes turn with the drone"))
            : (log, line);
    }
}
