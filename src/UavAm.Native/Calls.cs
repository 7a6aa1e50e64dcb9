using System.Numerics;
using System.Runtime.InteropServices;
using UavAm.Certify;

namespace UavAm.Native;

/// <summary>What the functions of uavam.h do, once their pointers are spans.</summary>
internal static class Calls
{
    /// <summary>For <see cref="PlanStep"/> or <see cref="CodedStep"/>.</summary>
    public static Status Plan<TStep>(
        PreparedPlanner planner,
        ReadOnlySpan<Complex> estimate,
        double? snrDb,
        Span<TStep> steps,
        out NativeFrame frame)
        where TStep : unmanaged
    {
        var summary = typeof(TStep) == typeof(CodedStep)
            ? planner.PlanModesInto(estimate, MemoryMarshal.Cast<TStep, CodedStep>(steps), snrDb)
            : planner.PlanInto(estimate, MemoryMarshal.Cast<TStep, PlanStep>(steps), snrDb);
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

    public static PlanDocument Document<TStep>(Scenario scenario, ValueList<TStep> steps) => steps switch
    {
        ValueList<CodedStep> coded => PlanDocument.OfCoded(scenario, coded),
        ValueList<PlanStep> uncoded => new(scenario, uncoded),
        _ => throw new ArgumentException("These are no steps.", nameof(steps)),
    };

    public static Status Check<TStep>(
        Scenario basis, ValueList<Complex> estimate, double? snrDb, ValueList<TStep> steps, ref NativeReport figures)
    {
        var link = basis.Settings with { Channel = estimate, SnrDb = snrDb ?? basis.Settings.SnrDb };
        var result = Scenario.Create(link).Bind(scenario => Checker.Check(Document(scenario, steps)));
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
