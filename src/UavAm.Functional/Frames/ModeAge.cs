namespace UavAm.Functional;

/// <summary>How long a mode lasts at maximum power.</summary>
/// <param name="Mode">The mode.</param>
/// <param name="Loss">1 − C_n² of (5).</param>
/// <param name="AgeS">t_n − T_e of (6).</param>
/// <param name="EndS">That age, rounded down to the slots.</param>
internal readonly record struct ModeAge(Mode Mode, double Loss, double AgeS, double EndS)
{
    public RateThreshold ToThreshold(Problem problem) =>
        new(Mode.Bits, problem.CorrelationOf(Loss), AgeS) { Mode = problem.Modes.IsCoded ? Mode.Place : null };
}
