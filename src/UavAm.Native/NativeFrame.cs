namespace UavAm.Native;

/// <summary><c>uavam_frame</c>, field for field. <see cref="PlanStep"/> is <c>uavam_step</c> in the same way.</summary>
internal readonly record struct NativeFrame(
    int StepCount, int MaxRate, double TransmitTimeS, double FrameS, double AverageRate, double SteppedMeanDbm);
