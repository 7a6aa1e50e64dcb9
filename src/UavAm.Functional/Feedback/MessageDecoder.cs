using System.Buffers.Binary;
using static UavAm.Functional.Wire;

namespace UavAm.Functional;

/// <summary>Reads a message twice: first for its shape and checksum, allocating nothing, then for its steps.</summary>
internal static class MessageDecoder
{
    // A double counts this many exactly.
    private const double MostTicks = 1L << 53;
    private const double DeepestDb = 1100;

    // Each step may follow a silence, and one more may end the frame.
    private static readonly ulong MostSegments = 2 * (ulong)Limits.Steps + 1;

    /// <summary>The checks are those of docs/feedback.md, in that order.</summary>
    public static Either<PlanError, FeedbackMessage> Decode(ReadOnlySpan<byte> bytes)
    {
        if (bytes is [not (FeedbackMessage.Version or FeedbackMessage.CodedVersion), ..])
        {
            return Bad(MessageFault.UnknownVersion, $"has version {bytes[0]}; this decoder knows versions 1 and 2");
        }

        var isCoded = bytes is [FeedbackMessage.CodedVersion, ..];
        var reader = new WireReader(bytes.Length > ChecksumLength ? bytes[1..^ChecksumLength] : []);
        var header = new Header(MaxPowerDbm: reader.Number(), StepDb: reader.Number(), TickUs: reader.Number());
        var count = reader.Varint();
        var atSegments = reader;
        for (var i = 0UL; i < count && !reader.RanOut; i++)
        {
            ReadSegment(ref reader, isCoded);
        }

        if (reader.RanOut)
        {
            const string Cause = "it is cut short or damaged";
            return Bad(MessageFault.Truncated, $"ends after {bytes.Length} bytes, before its fields do: {Cause}");
        }

        var checksum = BinaryPrimitives.ReadUInt32LittleEndian(bytes[^ChecksumLength..]);
        if (checksum != Checksum(bytes[..^ChecksumLength]))
        {
            return Bad(MessageFault.BadChecksum, $"is damaged: its checksum does not match");
        }

        if (reader.WasOverlong || !reader.Rest.IsEmpty)
        {
            return Bad(MessageFault.Malformed, $"has a varint of over 8 bytes, or bytes after its last segment");
        }

        if (!header.IsValid || count > MostSegments)
        {
            var units = Invariant($"{header.MaxPowerDbm} dBm, {header.StepDb} dB, {header.TickUs} µs");
            return Bad(MessageFault.Malformed, $"has a header out of range: {units}, {count} segments");
        }

        return Steps(header, count, isCoded, ref atSegments);
    }

    private static Either<PlanError, FeedbackMessage> Steps(
        Header header, ulong count, bool isCoded, ref WireReader reader)
    {
        List<PlanStep> steps = [];
        var ticks = 0.0;
        for (var i = 0UL; i < count; i++)
        {
            var segment = ReadSegment(ref reader, isCoded);
            var startS = header.AgeS(ticks);
            ticks += segment.Ticks;
            var endS = header.AgeS(ticks);
            var hasLength = endS > startS && ticks < MostTicks;
            var hasLevel = segment.IsSilent ? segment.Level == 0 : segment.Level * header.StepDb <= DeepestDb;
            if (!hasLength || !hasLevel || segment.Rate > Limits.Rate)
            {
                var fields = Invariant($"{segment.Ticks} ticks, rate {segment.Rate}, level {segment.Level}");
                return Bad(MessageFault.Malformed, $"has a bad segment {i}: {fields}");
            }

            if (segment.Mode >= (ulong)CodedMode.MostInTable)
            {
                return Bad(MessageFault.Malformed, $"has a bad segment {i}: mode {segment.Mode}");
            }

            if (!segment.IsSilent)
            {
                steps.Add(new(startS, endS, segment.Rate, header.Dbm(segment.Level), (int?)segment.Mode));
            }
        }

        if (steps.Count == 0)
        {
            return Bad(MessageFault.Malformed, $"sends nothing");
        }

        return new FeedbackMessage([.. steps], header.AgeS(ticks));
    }

    private static Segment ReadSegment(ref WireReader reader, bool isCoded)
    {
        var segment = Segment.OfCode(ticks: reader.Varint(), code: reader.Varint());
        return isCoded && !segment.IsSilent ? segment with { Mode = reader.Varint() } : segment;
    }

    private static BadMessage Bad(MessageFault fault, FormattableString detail) => new(fault, Invariant(detail));
}
