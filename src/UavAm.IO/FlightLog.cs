namespace UavAm.IO;

/// <summary>A flight log that has been read. docs/input.md has the formats and the rules.</summary>
/// <param name="Motion">The part that is used.</param>
/// <param name="Overview">For a plot: the whole log, as its fastest valid sample in each of many pieces.</param>
/// <param name="LeftOut">What is not used, between the times that were asked for.</param>
/// <param name="Report">How the file was read, and any warnings.</param>
public sealed record FlightLog(Motion Motion, ValueList<MotionSample> Overview, LeftOut LeftOut, FileReport Report)
{
    /// <summary>Whether the axes turn with the drone, so that a line of sight cannot be given in them.</summary>
    public bool IsInBodyAxes { get; init; }

    /// <summary>A PX4 ULog, an ArduPilot log, or a table with a time and three velocities.</summary>
    public static Either<PlanError, FlightLog> Read(InputFile file, LogOptions? options = null)
    {
        var given = options ?? new();
        return InvalidInput.Or(given.Faults(), () => given).Bind(valid => OpenFile.Read(file, open => open.Start switch
        {
            var start when ULogMessages.StartsLikeOne(start) => ULogFlight.Read(open, valid),
            var start when DataFlashBinary.StartsLikeOne(start) =>
                DataFlashFlight.Read(open, DataFlashBinary.Messages, valid),
            var start when DataFlashText.StartsLikeOne(start) =>
                DataFlashFlight.Read(open, DataFlashText.Messages, valid),
            var start when IsTelemetry(start) => throw new BadFileException(
                open.Name,
                "a MAVLink telemetry log",
                "exported as a table: mavlogdump.py --format csv --types LOCAL_POSITION_NED flight.tlog > flight.csv"),
            _ => TableFlight.Read(ParsedFile.Of(open, wantsChannel: false), valid),
        }));
    }

    /// <summary>A .tlog has big-endian microseconds since 1970 before each packet, which starts with a mark.</summary>
    private static bool IsTelemetry(byte[] start) => start is [0, > 0 and < 16, _, _, _, _, _, _, 0xFD or 0xFE, ..];
}
