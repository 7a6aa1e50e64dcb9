using System.Numerics;

namespace UavAm.IO;

/// <summary>Reads channel estimates. docs/input.md has the formats and the rules.</summary>
public static class ChannelFile
{
    /// <summary>One estimate, written as a row or as a column.</summary>
    public static Either<PlanError, Reading<ValueList<Complex>>> ReadEstimate(
        InputFile file, ChannelOptions? options = null) =>
        from valid in Valid(options)
        from reading in OpenFile.Read(file, open => Estimate(ParsedFile.Of(open, wantsChannel: true), valid))
        select reading;

    /// <summary>Many estimates, which are read as they are asked for. Dispose of the batch to close the file.</summary>
    public static Either<PlanError, ChannelBatch> OpenBatch(InputFile file, ChannelOptions? options = null) =>
        from valid in Valid(options)
        from batch in OpenFile.Keep(file, open => Batch(open, valid))
        select batch;

    private static Either<PlanError, ChannelOptions> Valid(ChannelOptions? given)
    {
        var options = given ?? new();
        return InvalidInput.Or(options.Faults(), () => options);
    }

    private static Either<PlanError, Reading<ValueList<Complex>>> Estimate(ParsedFile parsed, ChannelOptions options)
    {
        var reading =
            from rows in OneEstimate.RowsOf(parsed.Numbers, options.Antennas)
            from estimate in OneEstimate.Only(rows, parsed.Numbers.Name, options.Antennas)
            let tally = PowerTally.None.With(estimate)
            from scale in options.Normalise ? tally.ScaleToOne(parsed.Numbers.Name) : 1.0
            let report = tally.Into(rows.Into(parsed.Report()), options.Normalise)
            select new Reading<ValueList<Complex>>(PowerTally.Scaled(estimate, scale), report);
        return reading.MapLeft(parsed.WithDoubts);
    }

    private static Either<PlanError, ChannelBatch> Batch(OpenFile file, ChannelOptions options)
    {
        if (!options.Normalise)
        {
            return ChannelBatch.Of(file, options, scale: null);
        }

        // One pass finds the mean, and a second gives the estimates.
        file.MakeSeekable();
        return
            from first in ChannelBatch.Of(file, options, scale: null)
            from scale in first.ScaleToOne()
            from second in ChannelBatch.Of(file, options, scale)
            select second;
    }
}
