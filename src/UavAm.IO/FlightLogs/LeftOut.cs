namespace UavAm.IO;

/// <summary>What a flight log has that no move is taken from, or across.</summary>
/// <param name="OnGround">Samples while the drone had landed, or stood still.</param>
/// <param name="Invalid">Samples whose velocity is marked invalid, is missing or is not finite.</param>
/// <param name="Resets">Resets of the estimator's velocity.</param>
/// <param name="Gaps">Intervals of over five median ones, steps back of the clock, and damaged places.</param>
public readonly record struct LeftOut(int OnGround, int Invalid, int Resets, int Gaps)
{
    /// <summary>Samples that have the time of the one before. They are dropped, and part nothing.</summary>
    public int Repeats { get; init; }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Wording.Count(OnGround, "sample")} on the ground, {Wording.Count(Invalid, "invalid sample")}, "
        + (Repeats > 0 ? $"{Wording.Count(Repeats, "repeated time")}, " : string.Empty)
        + $"{Wording.Count(Gaps, "gap")} and {Wording.Count(Resets, "estimator reset")}";
}
