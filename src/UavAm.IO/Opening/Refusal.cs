namespace UavAm.IO;

/// <summary>Faults of a file, as errors.</summary>
internal static class Refusal
{
    public static PlanError Of(string place, string what, string allowed) =>
        InvalidInput.Of(new(place, what, allowed));

    /// <summary>An error from elsewhere, with the file's name before each field.</summary>
    public static PlanError In(string name, PlanError error) => error is InvalidInput invalid
        ? new InvalidInput([.. invalid.Fields.Select(fault => fault with { Field = $"{name}: {fault.Field}" })])
        : error;

    public static Either<PlanError, T> Catch<T>(string name, Func<Either<PlanError, T>> read)
    {
        try
        {
            return read();
        }
        catch (BadFileException error)
        {
            return InvalidInput.Of(error.Fault);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ObjectDisposedException)
        {
            return Of(name, $"not read ({error.Message.TrimEnd('.')})", "readable");
        }
    }

    /// <summary>Calls another package's parser, which may throw anything at a damaged file.</summary>
    public static T IfDamaged<T>(string name, string format, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (Exception error) when (error is not BadFileException)
        {
            throw Damaged(name, format);
        }
    }

    public static BadFileException Damaged(string name, string format) =>
        new(name, "damaged or cut short", $"a whole {format}");
}
