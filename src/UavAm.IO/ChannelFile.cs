namespace UavAm.IO;

/// <summary>Reads channel estimates. docs/input.md has the formats and the rules.</summary>
public static class ChannelFile
{
    /// <summary>One estimate, written as a row or as a column.</summary>
    public static Either<PlanError, Reading<ValueList<Complex>>> ReadEstimate(
        InputFile file, ChannelOptions? options = null) =>
        from valid in Valid(options)
        from reading in OpenFile.Read<Reading<ValueList<Complex>>>(
            file, open => OneEstimate.Read(ParsedFile.Of(open, wantsChannel: true), valid))
        select reading;

    /// <summary>
    /// Many estimates, which are read as they are asked for. They are first judged as a whole, or those of a pipe by
    /// the first 10,000. Dispose of the batch to close the file.
    /// </summary>
    public static Either<PlanError, ChannelBatch> OpenBatch(InputFile file, ChannelOptions? options = null) =>
        from valid in Valid(options)
        from batch in OpenFile.Keep(file, open => ChannelBatch.Open(open, valid))
        select batch;

    private static Either<PlanError, ChannelOptions> Valid(ChannelOptions? given)
    {
        var options = given ?? new();
        return InvalidInput.Or(options.Faults(), () => options);
    }
}
