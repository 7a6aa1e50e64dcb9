using static System.Buffers.Binary.BinaryPrimitives;

namespace UavAm.IO;

/// <summary>
/// The messages of a PX4 ULog: after a header, each has two bytes of length, a type, and its body. A message counts
/// only if another starts where it ends. After damage the search goes on byte by byte, to a sync message or any other.
/// </summary>
/// <param name="input">The file.</param>
/// <param name="name">Its name.</param>
/// <param name="takes">Whether a subscription has data of a size; none if there is no such subscription.</param>
internal sealed class ULogMessages(Stream input, string name, Func<int, int, bool?> takes)
{
    /// <summary>Stands for bytes that are no message.</summary>
    public const char Damage = '\0';

    /// <summary>A message of an unknown layout may be so long, as in pyulog.</summary>
    public const int LongestUnknown = 10_000;

    private const int FileHeaderLength = 16;
    private const int HeaderLength = 3;

    // The body of the flags message: compatible bits, incompatible bits, and three offsets of appended data.
    private const int FlagsLength = 40;
    private const int DataAppended = 1;

    // So many messages in a row that are not known are no accident.
    private const int UnknownInRow = 4;

    private readonly ByteWindow window = new(input, reach: 2 * ushort.MaxValue + UnknownInRow * LongestUnknown + 100);
    private readonly Queue<long> appendedAt = [];

    private static ReadOnlySpan<byte> Sync => [0x2F, 0x73, 0x13, 0x20, 0x25, 0x0C, 0xBB, 0x12];

    public static bool StartsLikeOne(ReadOnlySpan<byte> start) => start.StartsWith("ULog\u0001\u0012\u0035"u8);

    /// <summary>Each body is good until the next is asked for.</summary>
    public IEnumerable<(char Type, ArraySegment<byte> Body)> All()
    {
        window.Skip(window.Ahead().Count >= FileHeaderLength ? FileHeaderLength : throw Damaged());
        var isLost = false;
        while (window.Ahead() is { Count: > 0 } ahead)
        {
            // Data may be appended in the middle of a message, which is then lost, but is no damage.
            var room = appendedAt.TryPeek(out var offset) ? offset - window.Position : long.MaxValue;
            if (room <= 0)
            {
                appendedAt.Dequeue();
                isLost = false;
                continue;
            }

            var bytes = ahead[..(int)Math.Min(ahead.Count, room)];
            if (IsMessage(bytes, mayBeUnknown: !isLost))
            {
                var body = bytes[HeaderLength..LengthOf(bytes)];
                ReadAnyFlags((char)bytes[2], body);
                window.Skip(LengthOf(bytes));
                isLost = false;
                yield return ((char)bytes[2], body);
                continue;
            }

            var isCutByAppending = bytes.Count == room && !isLost && IsStart(bytes, UnknownInRow);
            window.Skip(isCutByAppending ? bytes.Count : 1);
            if (!isLost && !isCutByAppending)
            {
                isLost = true;
                yield return (Damage, []);
            }
        }
    }

    private static int LengthOf(ReadOnlySpan<byte> message) => HeaderLength + ReadUInt16LittleEndian(message);

    /// <summary>A name or a definition, judged by its start.</summary>
    private static bool IsText(ReadOnlySpan<byte> bytes) =>
        bytes.Length > 0 && !bytes[..Math.Min(bytes.Length, 256)].ContainsAnyExceptInRange((byte)' ', (byte)'~');

    /// <summary>A length, and so many bytes of a type and a name.</summary>
    private static bool IsKey(ReadOnlySpan<byte> bytes) =>
        bytes is [> 3 and var length, .. var rest] && length <= rest.Length && IsText(rest[..length]);

    /// <summary>Text and a sync message vouch for themselves.</summary>
    private bool IsMessage(ReadOnlySpan<byte> bytes, bool mayBeUnknown) =>
        bytes.Length >= HeaderLength && LengthOf(bytes) <= bytes.Length && Judge(bytes) switch
        {
            true when (char)bytes[2] is 'A' or 'B' or 'F' or 'S' => true,
            true => IsStart(bytes[LengthOf(bytes)..], UnknownInRow),
            null => mayBeUnknown && IsStart(bytes, UnknownInRow),
            false => false,
        };

    /// <summary>Whether the file ends here, or goes on with a message, which may be cut off.</summary>
    private bool IsStart(ReadOnlySpan<byte> bytes, int unknownLeft)
    {
        if (bytes.Length < HeaderLength + sizeof(ushort))
        {
            return true;
        }

        var length = LengthOf(bytes);
        return Judge(bytes)
            ?? (unknownLeft == 0 || (length <= bytes.Length && IsStart(bytes[length..], unknownLeft - 1)));
    }

    /// <summary>Whether a message is as its type requires; none if nothing is known of such a message.</summary>
    private bool? Judge(ReadOnlySpan<byte> bytes)
    {
        var length = LengthOf(bytes) - HeaderLength;
        var body = bytes[HeaderLength..Math.Min(LengthOf(bytes), bytes.Length)];
        bool? unknown = length is > 0 and <= LongestUnknown ? null : false;
        return (char)bytes[2] switch
        {
            'A' => body.Length > 3 && IsText(body[3..]),
            'B' => window.Position == FileHeaderLength,
            'D' => body.Length >= 2 ? takes(ReadUInt16LittleEndian(body), length - 2) ?? unknown : false,
            'F' => IsText(body) && body.Contains((byte)':'),
            'I' or 'P' => IsKey(body),
            'M' or 'Q' => body.Length > 0 && IsKey(body[1..]),
            'L' or 'C' => body is [>= (byte)'0' and <= (byte)'7', ..] ? true : unknown,
            'O' or 'R' => length == 2,
            'S' => body.SequenceEqual(Sync),
            > ' ' and <= '~' => unknown,
            _ => false,
        };
    }

    private void ReadAnyFlags(char type, ReadOnlySpan<byte> flags)
    {
        if (type != 'B')
        {
            return;
        }

        var incompatible = flags.Length >= FlagsLength ? ReadUInt64LittleEndian(flags[8..]) : throw Damaged();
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

    private BadFileException Damaged() => BadFileException.Damaged(name, "ULog file");
}
