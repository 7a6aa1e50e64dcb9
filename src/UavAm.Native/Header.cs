namespace UavAm.Native;

/// <summary>The structs of uavam.h, field for field.</summary>
internal static class Header
{
    /// <summary><c>uavam_step</c>.</summary>
    public readonly record struct Step(double StartS, double EndS, int Rate, double PowerDbm, int Mode, double CodeRate)
    {
        private const int Uncoded = -1;
        private const double NotCarried = -1;

        public static Step Of(PlanStep step) => step.Mode is { } mode
            ? new(step.StartS, step.EndS, step.Rate, step.PowerDbm, mode, step.CodeRate ?? NotCarried)
            : new(step.StartS, step.EndS, step.Rate, step.PowerDbm, Uncoded, CodeRate: 1);

        /// <summary>C fills in the fields that an initialiser leaves out with zeros, which mean no code.</summary>
        public PlanStep ToPlanStep() => Mode == Uncoded || (Mode, CodeRate) == (0, 0)
            ? new(StartS, EndS, Rate, PowerDbm)
            : new(StartS, EndS, Rate, PowerDbm, Mode, CodeRate == NotCarried ? null : CodeRate);
    }

    /// <summary><c>uavam_frame</c>.</summary>
    public readonly record struct Frame(
        int StepCount, int MaxRate, double TransmitTimeS, double FrameS, double AverageRate, double SteppedMeanDbm);

    /// <summary><c>uavam_report</c>.</summary>
    public readonly record struct Figures(double AverageRate, double RateCeiling, double Gap);

    /// <summary><c>uavam_row</c>.</summary>
    public readonly record struct Row(
        Status Status,
        int MaxRate,
        double ChannelGain,
        double FrameS = double.NaN,
        double AverageRate = double.NaN,
        double SteppedMeanDbm = double.NaN,
        double ThroughputMbps = double.NaN,
        double DrawnW = double.NaN,
        double EnergyNjPerBit = double.NaN);

    /// <summary><c>uavam_query</c>.</summary>
    public readonly record struct Question(double ChannelGain, double Rate, double PowerDbm, double AgeS);

    /// <summary><c>uavam_input</c>.</summary>
    public readonly record struct Input(nint Name, nint Bytes, nuint Length);

    /// <summary><c>uavam_result</c>.</summary>
    public readonly record struct Texts(nint Output, nuint OutputLength, nint Notes, nint Svg);

    /// <summary><c>uavam_channel_report</c>.</summary>
    public readonly record struct Measured(double Gain, double PowerDbm, int IsEstimate);

    /// <summary><c>uavam_adapter</c>, whose <c>state</c> has room for the last of these.</summary>
    public readonly record struct Adapter(nint Handle, int FeedbackSlots, double OffsetDb, LinkAdapter.Memory State);

    /// <summary><c>uavam_decision</c>.</summary>
    public readonly record struct Decided(
        int StepCount, int IsEstimateDue, double EstimateStartS, double EstimateEndS, Decision.Basis Basis);

    /// <summary><c>uavam_observation</c>.</summary>
    public readonly record struct Seen(
        double TimeS,
        Measured Report,
        double SpeedMps,
        long Blocks,
        long Losses,
        double StartS,
        double EndS,
        double MaxPowerDbm);

    /// <summary><c>uavam_rule</c>.</summary>
    public readonly record struct OwnRule(nint Name, nint Decide, nint Context);
}
