namespace UavAm.Functional;

/// <summary>A frame's figures, as in <see cref="Plan"/>. They are 0 where there is no plan.</summary>
/// <param name="Status">Whether there is a plan.</param>
/// <param name="StepCount">How many steps it has.</param>
/// <param name="MaxRate">The highest rate that a fresh estimate carries.</param>
/// <param name="TransmitTimeS">From the first step to the end of the frame.</param>
/// <param name="FrameS">The whole frame.</param>
/// <param name="AverageRate">Bits per symbol over the whole frame.</param>
/// <param name="SteppedMeanDbm">The mean in watts of the steps.</param>
public readonly record struct FrameSummary(
    FrameStatus Status,
    int StepCount,
    int MaxRate,
    double TransmitTimeS,
    double FrameS,
    double AverageRate,
    double SteppedMeanDbm)
{
    /// <summary>The throughput, and the power and the energy that it takes.</summary>
    public EnergyUse Energy { get; internal init; }

    private (FrameStatus Status, int Steps, int MaxRate, double SendS, double FrameS, double Rate, double Dbm)
        Figures => (Status, StepCount, MaxRate, TransmitTimeS, FrameS, AverageRate, SteppedMeanDbm);

    /// <summary>By the constructor's figures, so that a summary made by a caller can equal the planner's.</summary>
    public bool Equals(FrameSummary other) => Figures.Equals(other.Figures);

    /// <inheritdoc/>
    public override int GetHashCode() => Figures.GetHashCode();

    internal static FrameSummary Without(FrameStatus status) => default(FrameSummary) with { Status = status };

    internal static FrameSummary Of(FrameCut cut, int maxRate, int stepCount, int capacity, double meanDbm) => new(
        stepCount <= capacity ? FrameStatus.Planned : FrameStatus.BufferTooSmall,
        stepCount,
        maxRate,
        cut.TransmitTimeS,
        cut.FrameS,
        cut.AverageRate,
        meanDbm);
}
