namespace UavAm.IO;

/// <summary>A flight log that has been read. docs/flights.md has the formats and the rules.</summary>
/// <param name="Motion">The part that is used.</param>
/// <param name="Overview">For a plot: the whole log, as its fastest valid sample in each of many pieces.</param>
/// <param name="LeftOut">What is not used, between the times that were asked for.</param>
/// <param name="Report">How the file was read, and any warnings.</param>
public sealed record FlightLog(Motion Motion, ValueList<MotionSample> Overview, LeftOut LeftOut, FileReport Report)
{
    /// <summary>A PX4 ULog, or a table with a time and three velocities.</summary>
    public static Either<PlanError, FlightLog> Read(InputFile file, LogOptions? options = null)
    {
        var given = options ?? new();
        return InvalidInput.Or(given.Faults(), () => given).Bind(valid => OpenFile.Read(file, open =>
            ULogMessages.StartsLikeOne(open.Start)
                ? ULogFlight.Read(open, valid)
                : TableFlight.Read(ParsedFile.Of(open, wantsChannel: false), valid)));
    }
}
