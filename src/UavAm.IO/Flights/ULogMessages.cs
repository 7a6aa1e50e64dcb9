using static System.Buffers.Binary.BinaryPrimitives;

namespace UavAm.IO;

/// <summary>The messages of a PX4 ULog: after a header, each has two bytes of length, a type, and its body.</summary>
internal sealed class ULogMessages(Stream input, string name)
{
    private const int HeaderLength = 16;
    private const int MessageHeaderLength = 3;

    // The body of the flags message: compatible bits, incompatible bits, and three offsets of appended data.
    private const int FlagsLength = 40;
    private const int DataAppended = 1;

    private readonly byte[] body = new byte[ushort.MaxValue];
    private readonly Queue<long> appendedAt = [];
    private long position;

    /// <summary>Whether the file ended inside a message.</summary>
    public bool IsCutOff { get; private set; }

    public static bool StartsLikeOne(ReadOnlySpan<byte> start) => start.StartsWith("ULog\u0001\u0012\u0035"u8);

    /// <summary>Each body is good until the next is asked for.</summary>
    public IEnumerable<(char Type, ArraySegment<byte> Body)> All()
    {
        if (Take(HeaderLength) < HeaderLength)
        {
            throw BadFileException.Damaged(name, "ULog file");
        }

        for (var isFirst = true; Next() is { } message; isFirst = false)
        {
            if (isFirst && message.Type == 'B')
            {
                ReadFlags(message.Body);
            }

            yield return message;
        }
    }

    private (char Type, ArraySegment<byte> Body)? Next()
    {
        while (true)
        {
            // Data may be appended in the middle of a message, which is then lost.
            var room = appendedAt.TryPeek(out var offset) ? offset - position : long.MaxValue;
            if (room >= MessageHeaderLength)
            {
                var taken = Take(MessageHeaderLength);
                var length = ReadUInt16LittleEndian(body);
                var type = (char)body[2];
                if (taken < MessageHeaderLength || length <= room - MessageHeaderLength)
                {
                    var isWhole = taken == MessageHeaderLength && Take(length) == length;
                    IsCutOff = !isWhole && taken > 0;
                    return isWhole ? (type, new(body, 0, length)) : null;
                }
            }

            Take((int)Math.Max(appendedAt.Dequeue() - position, 0));
        }
    }

    private void ReadFlags(ReadOnlySpan<byte> flags)
    {
        var incompatible = flags.Length >= FlagsLength
            ? ReadUInt64LittleEndian(flags[8..])
            : throw BadFileException.Damaged(name, "ULog file");
        if ((incompatible & ~(ulong)DataAppended) != 0)
        {
            var what = $"a ULog with the incompatible flags 0x{incompatible:x}";
            throw new BadFileException(name, what, "one whose only such flag is that for appended data");
        }

        for (var at = 16; incompatible == DataAppended && at < FlagsLength; at += sizeof(long))
        {
            if (ReadInt64LittleEndian(flags[at..]) is > 0 and var offset)
            {
                appendedAt.Enqueue(offset);
            }
        }
    }

    private int Take(int count)
    {
        var taken = input.ReadAtLeast(body.AsSpan(0, count), count, throwOnEndOfStream: false);
        position += taken;
        return taken;
    }
}
