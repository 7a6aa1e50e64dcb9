namespace UavAm.Operations;

internal enum NoteKind
{
    /// <summary>What was read, or chosen.</summary>
    Info,

    /// <summary>An input that has no effect.</summary>
    Note,

    /// <summary>Something that may make the result other than the user thinks.</summary>
    Warning,

    /// <summary>Figures beside the result.</summary>
    Summary,
}

/// <summary>Something said beside a result. Like an error, it names an argument in backticks.</summary>
internal sealed record Note(NoteKind Kind, string Text);
