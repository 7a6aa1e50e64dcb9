namespace UavAm.IO;

/// <summary>Bytes from a stream, and text from bytes.</summary>
internal static class Bytes
{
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

    public static string TextOf(byte[] bytes) => new StreamReader(new MemoryStream(bytes)).ReadToEnd();
}
