using System.Buffers;
using System.Numerics;
using UavAm.Certify;
using static UavAm.Native.Header;
using static UavAm.Native.Pointers;

namespace UavAm.Native;

/// <summary>What the functions of uavam.h do, once their pointers are spans.</summary>
internal static class Calls
{
    public static Status Plan(
        PreparedPlanner planner, ReadOnlySpan<Complex> estimate, double? snrDb, Span<Step> steps, out Frame frame)
    {
        var room = Math.Min(steps.Length, Limits.Steps);
        var planned = ArrayPool<PlanStep>.Shared.Rent(room);
        var summary = planner.PlanInto(estimate, planned.AsSpan(0, room), snrDb);
        for (var i = 0; i < Math.Min(summary.StepCount, room); i++)
        {
            steps[i] = Step.Of(planned[i]);
        }

        ArrayPool<PlanStep>.Shared.Return(planned);
        frame = new(
            summary.StepCount,
            summary.MaxRate,
            summary.TransmitTimeS,
            summary.FrameS,
            summary.AverageRate,
            summary.SteppedMeanDbm);
        return summary.Status switch
        {
            FrameStatus.Planned => Status.Ok,
            FrameStatus.BufferTooSmall => TooShort(steps.Length, summary.StepCount),
            _ => LastError.Set((PlanError)planner.Plan(estimate, snrDb)),
        };
    }

    /// <summary>Its messages are fixed, so that a damaged message allocates nothing either.</summary>
    public static Status Decode(ReadOnlySpan<byte> message, Span<Step> steps, ref nuint count, ref double endS)
    {
        var reading = MessageDecoder.Read(message, steps, Step.Of);
        count = (nuint)reading.StepCount;
        endS = reading.EndS;
        return reading.Fault switch
        {
            null when reading.StepCount <= steps.Length => Status.Ok,
            null =>
                LastError.Set(Status.BufferTooSmall, "capacity is too small; it must be at least the stored count."),
            MessageFault.Truncated =>
                Bad("The feedback message ends before its fields do: it is cut short or damaged."),
            MessageFault.UnknownVersion => Bad("The feedback message's version is neither 1 nor 2."),
            MessageFault.BadChecksum => Bad("The feedback message is damaged: its checksum does not match."),
            _ => Bad("The feedback message is malformed: a field is out of range, or bytes are left over."),
        };

        static Status Bad(string cause) => LastError.Set(Status.BadInput, cause);
    }

    public static Status Check(
        Scenario basis, ValueList<Complex> estimate, double? snrDb, ValueList<PlanStep> steps, ref Figures figures)
    {
        var link = basis.Settings with { Channel = estimate, SnrDb = snrDb ?? basis.Settings.SnrDb };
        var result = Scenario.Create(link).Bind(scenario => Checker.Check(new(scenario, steps)));
        if (result.IsLeft)
        {
            return LastError.Set((PlanError)result);
        }

        var report = (CheckReport)result;
        figures = new(report.AverageRate ?? 0, report.RateCeiling, report.Gap ?? (report.AverageRate is null ? 1 : -1));
        return report.Verdict switch
        {
            Verdict.Proved => Status.Ok,
            Verdict.Refuted => LastError.Set(Status.Refuted, new NotProved(report).Message),
            _ => LastError.Set(Status.Undecided, new NotProved(report).Message),
        };
    }
}
