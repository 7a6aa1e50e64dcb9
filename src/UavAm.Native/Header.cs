namespace UavAm.Native;

/// <summary>The structs of uavam.h, field for field.</summary>
internal static class Header
{
    /// <summary><c>uavam_step</c>.</summary>
    public readonly record struct Step(double StartS, double EndS, int Rate, double PowerDbm, int Mode, double CodeRate)
    {
        private const int Uncoded = -1;

        public static Step Of(PlanStep step) =>
            new(step.StartS, step.EndS, step.Rate, step.PowerDbm, step.Mode ?? Uncoded, step.CodeRate ?? 1);

        /// <summary>C fills in the fields that an initialiser leaves out with zeros, which mean no code.</summary>
        public PlanStep ToPlanStep() => Mode == Uncoded || (Mode, CodeRate) == (0, 0)
            ? new(StartS, EndS, Rate, PowerDbm)
            : new(StartS, EndS, Rate, PowerDbm, Mode, CodeRate);
    }

    /// <summary><c>uavam_frame</c>.</summary>
    public readonly record struct Frame(
        int StepCount, int MaxRate, double TransmitTimeS, double FrameS, double AverageRate, double SteppedMeanDbm);

    /// <summary><c>uavam_report</c>.</summary>
    public readonly record struct Report(double AverageRate, double RateCeiling, double Gap);
}
