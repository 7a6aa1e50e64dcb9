namespace UavAm.Functional;

/// <summary>Why an estimate has no plan. <see cref="PreparedPlanner.Plan"/> says it in words, with numbers.</summary>
public enum NoPlanCause
{
    /// <summary>There is a plan, or the input is not valid.</summary>
    None,

    /// <summary>No mode holds even for a fresh estimate: the SNR is too low, or the receiver too poor.</summary>
    NoModeHolds,

    /// <summary>The correlation starts lower than any mode tolerates.</summary>
    Acf,

    /// <summary>Every mode gives out before the feedback arrives.</summary>
    FeedbackDelay,

    /// <summary>No mode lasts for a whole slot after that.</summary>
    Slot,

    /// <summary>The fixed transmission time is shorter than a slot.</summary>
    TransmitTime,
}
