using System.Buffers.Binary;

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
        if (!bytes.IsEmpty && bytes[0] != FeedbackMessage.Version)
        {
            var known = FeedbackMessage.Version;
            return Bad(MessageFault.UnknownVersion, $"has version {bytes[0]}; this decoder knows version {known}");
        }

        var reader = new WireReader(bytes.Length > Wire.ChecksumLength ? bytes[1..^Wire.ChecksumLength] : []);
        var header = new MessageHeader(MaxPowerDbm: reader.Number(), StepDb: reader.Number(), TickUs: reader.Number());
        var count = reader.Varint();
        var atSegments = reader;
        for (var i = 0UL; i < count && !reader.RanOut; i++)
        {
            ReadSegment(ref reader);
        }

        if (reader.RanOut)
        {
            const string Cause = "it is cut short or damaged";
            return Bad(MessageFault.Truncated, $"ends after {bytes.Length} bytes, before its fields do: {Cause}");
        }

        var checksum = BinaryPrimitives.ReadUInt32LittleEndian(bytes[^Wire.ChecksumLength..]);
        if (checksum != Wire.Checksum(bytes[..^Wire.ChecksumLength]))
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

        return Steps(header, count, ref atSegments);
    }

    private static Either<PlanError, FeedbackMessage> Steps(MessageHeader header, ulong count, ref WireReader reader)
    {
        List<PlanStep> steps = [];
        var ticks = 0.0;
        for (var i = 0UL; i < count; i++)
        {
            var segment = ReadSegment(ref reader);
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

            if (!segment.IsSilent)
            {
                steps.Add(new(startS, endS, segment.Rate, header.Dbm(segment.Level)));
            }
        }

        if (steps.Count == 0)
        {
            return Bad(MessageFault.Malformed, $"sends nothing");
        }

        return new FeedbackMessage([.. steps], header.AgeS(ticks));
    }

    private static Segment ReadSegment(ref WireReader reader) =>
        Segment.OfCode(ticks: reader.Varint(), code: reader.Varint());

    private static BadMessage Bad(MessageFault fault, FormattableString detail) => new(fault, Invariant(detail));
}
