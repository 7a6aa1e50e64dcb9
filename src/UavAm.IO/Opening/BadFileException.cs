namespace UavAm.IO;

/// <summary>A fault of a file, wherever it is met. It leaves the library as an <see cref="InvalidInput"/>.</summary>
internal sealed class BadFileException(FieldError fault) : IOException(fault.ToString())
{
    public BadFileException(string place, string what, string allowed)
        : this(new FieldError(place, what, allowed))
    {
    }

    public FieldError Fault => fault;

    public static BadFileException OfText(string place, string text, string allowed) =>
        new(FieldError.OfText(place, text, allowed));

    public static BadFileException Damaged(string name, string format) =>
        new(name, "damaged or cut short", $"a whole {format}");

    public static void ThrowAny(params IEnumerable<FieldError?> faults)
    {
        if (faults.FirstOrDefault(each => each is not null) is { } first)
        {
            throw new BadFileException(first);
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
            return InvalidInput.Of(new(name, $"not read ({error.Message.TrimEnd('.')})", "readable"));
        }
    }
}
