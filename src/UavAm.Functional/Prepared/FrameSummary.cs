namespace UavAm.Functional;

/// <summary>A frame's figures, as in <see cref="Plan"/>. They are 0 where there is no plan.</summary>
/// <param name="Status">Whether there is a plan.</param>
/// <param name="StepCount">How many steps it has.</param>
/// <param name="MaxRate">The highest rate that a fresh estimate carries.</param>
/// <param name="TransmitTimeS">From the first step to the end of the frame.</param>
/// <param name="FrameS">The whole frame.</param>
/// <param name="AverageRate">Bits per symbol over the whole frame.</param>
/// <param name="SteppedMeanDbm">The mean in watts of the steps.</param>
/// <param name="Energy">The throughput, and the power and the energy that it takes.</param>
public readonly record struct FrameSummary(
    FrameStatus Status,
    int StepCount = 0,
    int MaxRate = 0,
    double TransmitTimeS = 0,
    double FrameS = 0,
    double AverageRate = 0,
    double SteppedMeanDbm = 0,
    EnergyUse Energy = default)
{
    /// <summary>With <see cref="FrameStatus.NoPlan"/>, why.</summary>
    public NoPlanCause Cause { get; init; }
}
