using System.Buffers.Binary;
using static UavAm.Functional.Wire;

namespace UavAm.Functional;

/// <summary>Reads a message twice: first for its shape and checksum, then for its steps.</summary>
internal static class MessageDecoder
{
    // A double counts this many exactly.
    private const double MostTicks = 1L << 53;
    private const double DeepestDb = 1100;

    // Each step may follow a silence, and one more may end the frame.
    private static readonly ulong MostSegments = 2 * (ulong)Limits.Steps + 1;

    /// <summary>The checks of docs/scenario.md, in that order.</summary>
    internal enum Flaw
    {
        /// <summary>The message is sound.</summary>
        None,

        /// <summary>The first byte is unknown.</summary>
        Version,

        /// <summary>The bytes end before the fields.</summary>
        Short,

        /// <summary>The checksum does not match.</summary>
        Checksum,

        /// <summary>A varint is too long, or bytes are left over.</summary>
        Long,

        /// <summary>A unit or the count is out of range.</summary>
        Header,

        /// <summary>A segment's ticks, rate or level is.</summary>
        Segment,

        /// <summary>A segment's MCS is.</summary>
        Mode,

        /// <summary>Every segment is silent.</summary>
        Silent,
    }

    public static Either<PlanError, FeedbackMessage> Decode(ReadOnlySpan<byte> bytes)
    {
        var counted = Read<PlanStep>(bytes, steps: [], step => step);
        if (counted.Fault is { } fault)
        {
            return new BadMessage(fault, counted.Detail(bytes));
        }

        var steps = new PlanStep[counted.StepCount];
        Read(bytes, steps, step => step);
        return new FeedbackMessage([.. steps], counted.EndS);
    }

    /// <summary>Writes as many steps as there is room for, each in the caller's form. It allocates nothing.</summary>
    public static Reading Read<T>(ReadOnlySpan<byte> bytes, Span<T> steps, Func<PlanStep, T> convert)
    {
        if (bytes is [not (FeedbackMessage.Version or FeedbackMessage.CodedVersion), ..])
        {
            return new(Flaw.Version);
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
            return new(Flaw.Short);
        }

        if (BinaryPrimitives.ReadUInt32LittleEndian(bytes[^ChecksumLength..]) != Checksum(bytes[..^ChecksumLength]))
        {
            return new(Flaw.Checksum);
        }

        if (reader.WasOverlong || !reader.Rest.IsEmpty)
        {
            return new(Flaw.Long);
        }

        return header.IsValid && count <= MostSegments
            ? Steps(header, count, isCoded, ref atSegments, steps, convert)
            : new(Flaw.Header, header, count);
    }

    private static Reading Steps<T>(
        Header header, ulong count, bool isCoded, ref WireReader reader, Span<T> steps, Func<PlanStep, T> convert)
    {
        var stepCount = 0;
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
                return new(Flaw.Segment, header, i, segment);
            }

            if (segment.Mode >= (ulong)CodedMode.MostInTable)
            {
                return new(Flaw.Mode, header, i, segment);
            }

            if (!segment.IsSilent && stepCount < steps.Length)
            {
                var powerDbm = header.Dbm(segment.Level);
                steps[stepCount] = convert(new(startS, endS, segment.Rate, powerDbm, (int?)segment.Mode));
            }

            stepCount += segment.IsSilent ? 0 : 1;
        }

        return stepCount > 0 ? new(Flaw.None) { StepCount = stepCount, EndS = header.AgeS(ticks) } : new(Flaw.Silent);
    }

    private static Segment ReadSegment(ref WireReader reader, bool isCoded)
    {
        var segment = Segment.OfCode(ticks: reader.Varint(), code: reader.Varint());
        return isCoded && !segment.IsSilent ? segment with { Mode = reader.Varint() } : segment;
    }

    /// <summary>How a reading ended.</summary>
    /// <param name="Flaw">The first check that failed.</param>
    /// <param name="Header">The header, if it was reached.</param>
    /// <param name="Number">The count of segments for a bad header, or the place of a bad segment.</param>
    /// <param name="Segment">That segment.</param>
    internal readonly record struct Reading(
        Flaw Flaw, Header Header = default, ulong Number = 0, Segment Segment = default)
    {
        public int StepCount { get; init; }

        public double EndS { get; init; }

        public MessageFault? Fault => Flaw switch
        {
            Flaw.None => null,
            Flaw.Version => MessageFault.UnknownVersion,
            Flaw.Short => MessageFault.Truncated,
            Flaw.Checksum => MessageFault.BadChecksum,
            _ => MessageFault.Malformed,
        };

        private string Units => Invariant($"{Header.MaxPowerDbm} dBm, {Header.StepDb} dB, {Header.TickUs} µs");

        private string Fields => Invariant($"{Segment.Ticks} ticks, rate {Segment.Rate}, level {Segment.Level}");

        public string Detail(ReadOnlySpan<byte> bytes) => Flaw switch
        {
            Flaw.Version => $"has version {bytes[0]}; this decoder knows versions 1 and 2",
            Flaw.Short => $"ends after {bytes.Length} bytes, before its fields do: it is cut short or damaged",
            Flaw.Checksum => "is damaged: its checksum does not match",
            Flaw.Long => "has a varint of over 8 bytes, or bytes after its last segment",
            Flaw.Header => $"has a header out of range: {Units}, {Number} segments",
            Flaw.Segment => $"has a bad segment {Number}: {Fields}",
            Flaw.Mode => $"has a bad segment {Number}: mode {Segment.Mode}",
            _ => "sends nothing",
        };
    }
}
