namespace UavAm.Native;

/// <summary>The codes of uavam.h. The first five are the command's exit codes.</summary>
internal enum Status
{
    /// <summary>Done.</summary>
    Ok = 0,

    /// <summary>The steps are unsafe, or against the scenario's rules.</summary>
    Refuted = 1,

    /// <summary>A value is out of range.</summary>
    BadInput = 2,

    /// <summary>The link carries nothing.</summary>
    NoPlan = 3,

    /// <summary>The checker could neither prove nor refute.</summary>
    Undecided = 4,

    /// <summary>A pointer is null.</summary>
    NullPointer = 5,

    /// <summary>A buffer is too short.</summary>
    BufferTooSmall = 6,

    /// <summary>The planner does not exist.</summary>
    BadHandle = 7,

    /// <summary>An exception was caught.</summary>
    Internal = 8,

    /// <summary>The caller asked for the work to stop.</summary>
    Stopped = 9,
}
