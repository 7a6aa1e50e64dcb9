namespace UavAm.IO;

/// <summary>A fault met deep in a parser, or in a lazily read file. It never leaves the library.</summary>
internal sealed class BadFileException(FieldError fault) : IOException(fault.ToString())
{
    public BadFileException(string place, string what, string allowed)
        : this(new FieldError(place, what, allowed))
    {
    }

    public FieldError Fault => fault;
}
