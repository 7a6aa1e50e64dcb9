namespace UavAm.IO;

/// <summary>What a flight log has that no move is taken from, or across.</summary>
/// <param name="OnGround">Samples while the drone had landed.</param>
/// <param name="Invalid">Samples whose velocity is marked invalid, is missing or is not finite.</param>
/// <param name="Resets">Resets of the estimator's velocity.</param>
/// <param name="Gaps">Intervals of over five median ones, and places where the file is damaged.</param>
public readonly record struct LeftOut(int OnGround, int Invalid, int Resets, int Gaps)
{
    /// <inheritdoc/>
    public override string ToString() =>
        $"{Wording.Count(OnGround, "sample")} on the ground, {Wording.Count(Invalid, "invalid sample")}, "
        + $"{Wording.Count(Gaps, "gap")} and {Wording.Count(Resets, "estimator reset")}";
}
