namespace UavAm.Operations;

/// <summary>How an operation ended, if it gave a result.</summary>
internal enum Outcome
{
    /// <summary>Done, or proved.</summary>
    Done,

    /// <summary>The plan is unsafe, or a figure in it is false.</summary>
    Refuted,

    /// <summary>Some rows of the input could not be read.</summary>
    PartlyRead,

    /// <summary>The checker could neither prove nor refute.</summary>
    Undecided,
}

/// <summary>What an operation gives. Where it goes is the front end's choice.</summary>
/// <param name="Report">Its figures, in any format; null if it has only files.</param>
internal sealed record Result(Report? Report)
{
    /// <summary>As far as it is known. A report whose rows are made as they are written may change it.</summary>
    public Func<Outcome> Outcome { get; init; } = () => Operations.Outcome.Done;

    /// <summary>Its picture, if it has one.</summary>
    public Func<Chart>? Picture { get; init; }

    /// <summary>What is left to tell once rows that are made as they are written have all been.</summary>
    public Action? Afterwards { get; init; }

    /// <summary>Why it has failed, although its report is worth reading.</summary>
    public PlanError? Failure { get; init; }

    /// <summary>Contents by their names in a folder. One with no name is the whole output.</summary>
    public IReadOnlyList<(string Name, byte[] Content)> Files { get; init; } = [];
}
