using System.Buffers;
using System.Numerics;
using UavAm.Certify;
using static UavAm.Native.Header;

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

    public static Status Encode(PlanDocument plan, Span<byte> message, ref nuint length)
    {
        var encoded = FeedbackMessage.Encode(plan);
        if (encoded.IsLeft)
        {
            return LastError.Set((PlanError)encoded);
        }

        var bytes = (ValueList<byte>)encoded;
        length = (nuint)bytes.Count;
        return bytes.Span.TryCopyTo(message) ? Status.Ok : TooShort(message.Length, bytes.Count);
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

    private static Status TooShort(int capacity, int needed) =>
        LastError.Set(Status.BufferTooSmall, Invariant($"capacity is {capacity}; it must be at least {needed}."));
}
