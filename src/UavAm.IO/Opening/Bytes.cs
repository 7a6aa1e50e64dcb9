using System.Text;
using System.Text.Unicode;

namespace UavAm.IO;

/// <summary>Bytes from a stream, and text from bytes.</summary>
internal static class Bytes
{
    private const int Windows1252 = 1252;

    /// <summary>All of a stream, or null if it is longer than the limit.</summary>
    public static byte[]? ReadAll(Stream stream, int mostBytes)
    {
        if (stream.CanSeek && stream.Length - stream.Position > mostBytes)
        {
            return null;
        }

        var all = new MemoryStream();
        var chunk = new byte[1 << 16];
        for (var count = stream.Read(chunk); count > 0; count = stream.Read(chunk))
        {
            if (all.Length + count > mostBytes)
            {
                return null;
            }

            all.Write(chunk, 0, count);
        }

        return all.ToArray();
    }

    /// <summary>
    /// UTF-16 without a byte-order mark shows by its zero bytes, and Windows-1252 by not being UTF-8.
    /// A reader finds any mark itself.
    /// </summary>
    public static Encoding EncodingOf(ReadOnlySpan<byte> start) => start switch
    {
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ when Utf8.IsValid(WholeCharacters(start)) => Encoding.UTF8,
        _ => CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!,
    };

    public static string TextOf(byte[] bytes) =>
        new StreamReader(new MemoryStream(bytes), EncodingOf(bytes)).ReadToEnd();

    /// <summary>The start of a file may end inside a character.</summary>
    private static ReadOnlySpan<byte> WholeCharacters(ReadOnlySpan<byte> start) =>
        start[..(start.LastIndexOfAnyInRange((byte)0, (byte)0x7F) + 1)];
}
