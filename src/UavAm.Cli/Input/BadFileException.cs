namespace UavAm.Cli;

/// <summary>A fault met in the middle of a lazily read file. Like any failure to read, it ends the command.</summary>
internal sealed class BadFileException(string place, string what, string allowed)
    : IOException(new FieldError(place, what, allowed).ToString())
{
    public FieldError Fault { get; } = new(place, what, allowed);

    public static Either<PlanError, T> Catch<T>(Func<Either<PlanError, T>> read)
    {
        try
        {
            return read();
        }
        catch (BadFileException error)
        {
            return InvalidInput.Of(error.Fault);
        }
    }
}
