namespace UavAm.IO;

/// <summary>A flight log that has been read. docs/flights.md has the formats and the rules.</summary>
public sealed class FlightLog
{
    internal FlightLog(Motion motion, ValueList<MotionSample> overview, LeftOut leftOut, FileReport report)
    {
        Motion = motion;
        Overview = overview;
        LeftOut = leftOut;
        Report = report;
    }

    /// <summary>The part that is used.</summary>
    public Motion Motion { get; }

    /// <summary>For a plot: the whole log, as its fastest valid sample in each of a few thousand pieces.</summary>
    public ValueList<MotionSample> Overview { get; }

    /// <summary>What is not used, between the times that were asked for.</summary>
    public LeftOut LeftOut { get; }

    /// <summary>How the file was read, and any warnings.</summary>
    public FileReport Report { get; }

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
