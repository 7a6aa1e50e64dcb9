namespace UavAm.Functional;

/// <summary>How <see cref="PreparedPlanner.PlanInto"/> ended. <see cref="PreparedPlanner.Plan"/> says why.</summary>
public enum FrameStatus
{
    /// <summary>The estimate or the SNR is out of range.</summary>
    InvalidInput,

    /// <summary>The steps are in the buffer.</summary>
    Planned,

    /// <summary>The link carries nothing with this estimate.</summary>
    NoPlan,

    /// <summary>The figures are right, but the buffer is too short for the steps, and holds nothing of use.</summary>
    BufferTooSmall,
}
