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

    /// <summary><c>uavam_adapter</c>, whose <c>state</c> has room for the last of these.</summary>
    public struct Adapter
    {
        public nint Handle;
        public double BiasDb;
        public AdapterState State;
    }

    /// <summary><c>uavam_decision</c>, whose <c>basis</c> has room for the last of these.</summary>
    public readonly record struct Decided(
        long Slot, int Mcs, int Tbs, double Bler, double PowerDbm, int IsInRange, int IsEstimateDue, Forecast Basis)
    {
        public static Decided Of(in Pick pick) => new(
            pick.Forecast.Slot,
            pick.Mcs,
            pick.Tbs,
            pick.Bler,
            pick.PowerDbm ?? double.NaN,
            pick.Forecast.IsInRange ? 1 : 0,
            pick.IsEstimateDue ? 1 : 0,
            pick.Forecast);

        public Pick ToPick() => new(Mcs, Tbs, Bler, PowerDbm: null, IsEstimateDue: false, Basis);
    }

    /// <summary><c>uavam_feedback</c>.</summary>
    public readonly record struct Heard(
        long Slot, double SinrDb, double PowerDbm, int IsEstimate, int Mcs, int IsDecoded)
    {
        public static Heard Of(Feedback each) => new(
            each.Slot,
            each.SinrDb ?? double.NaN,
            each.PowerDbm ?? double.NaN,
            each.IsEstimate ? 1 : 0,
            each.Mcs ?? -1,
            each.IsDecoded == true ? 1 : 0);
    }

    /// <summary><c>uavam_observation</c>.</summary>
    public readonly record struct Seen(
        long Slot, double TimeS, double SinrDb, double MaxPowerDbm, nint Feedback, nuint FeedbackCount);

    /// <summary><c>uavam_grant</c>.</summary>
    public readonly record struct Granted(int Mcs, int IsEstimateDue, double PowerDbm, double Bler);

    /// <summary><c>uavam_rule</c>.</summary>
    public readonly record struct OwnRule(nint Name, nint Decide, nint Context);
}
