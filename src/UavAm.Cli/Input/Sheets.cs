namespace UavAm.Cli;

/// <summary>
/// Opens a file of numbers. Its first bytes tell the format; raw samples have no mark, and go by name.
/// </summary>
internal static class Sheets
{
    private const int MarkLength = 128;
    private const string Mat = ".mat";

    private static readonly string[] RawExtensions = [".CF32", ".FC32", ".CFILE"];

    /// <summary><c>file.mat:name</c> picks a variable. A row length cuts a binary vector into rows.</summary>
    public static Either<PlanError, Sheet> Open(Files files, string path, int? rowLength = null)
    {
        var file = FileOf(path);
        var variable = file == path ? null : path[(file.Length + 1)..];
        return files.Open(file).Map(stream => Read(stream, Files.NameOf(file), variable, rowLength));
    }

    /// <summary>The path without the name of a variable.</summary>
    public static string FileOf(string path)
    {
        var extensionAt = path.LastIndexOf(Mat + ":", StringComparison.OrdinalIgnoreCase);
        return extensionAt > 0 && !Path.Exists(path) ? path[..(extensionAt + Mat.Length)] : path;
    }

    public static Sheet Read(Stream stream, string name, string? variable = null, int? rowLength = null)
    {
        var start = new byte[MarkLength];
        start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        var whole = stream.CanSeek ? Rewind(stream, start.Length) : new ReplayStream(start, stream);
        RefuseUnread(start, name);
        return Binary(whole, start, name, variable) is { } array
            ? array.ToSheet(name, rowLength)
            : TextSheet.Read(new StreamReader(whole, Files.EncodingOf(start)), name);
    }

    /// <summary>Formats that are known, and are not read.</summary>
    private static void RefuseUnread(ReadOnlySpan<byte> start, string name)
    {
        if (start is [0x89, (byte)'H', (byte)'D', (byte)'F', ..])
        {
            throw new BadFileException(name, "an HDF5 file", MatFile.SaveAsLevel5);
        }

        var isZip = start is [(byte)'P', (byte)'K', 3, 4, ..];
        if (isZip && name.EndsWith(".npz", StringComparison.OrdinalIgnoreCase))
        {
            throw new BadFileException(name, "an .npz archive", "one array: use numpy.save");
        }

        var isOldWorkbook = start is [0xD0, 0xCF, 0x11, 0xE0, ..];
        if (isZip || isOldWorkbook)
        {
            const string Allowed = "saved as CSV (File, Save As, CSV UTF-8)";
            throw new BadFileException(name, "a workbook such as .xlsx, or another archive", Allowed);
        }
    }

    private static NumberArray? Binary(Stream whole, ReadOnlySpan<byte> start, string name, string? variable)
    {
        if (start is [0x93, .. var mark] && mark.StartsWith("NUMPY"u8))
        {
            return NpyFile.Read(Seekable(whole, name), name);
        }

        if (start.StartsWith("MATLAB 7.3"u8) || start.StartsWith("MATLAB 5.0"u8))
        {
            return MatFile.Read(InMemory(whole, name), name, variable);
        }

        var isRaw = RawExtensions.Contains(Path.GetExtension(name).ToUpperInvariant());
        return isRaw ? Raw(Seekable(whole, name), name) : null;
    }

    /// <summary>GNU Radio's file sink: little-endian float32 pairs.</summary>
    private static NumberArray Raw(Stream stream, string name)
    {
        var type = NumberType.Of('c', 8, isBigEndian: false)!;
        if (stream.Length % type.ValueSize != 0)
        {
            throw new BadFileException(name, $"{stream.Length} bytes long", "whole pairs of float32, 8 bytes each");
        }

        return NumberArray.In(stream, offset: 0, [stream.Length / type.ValueSize], type, isColumnMajor: false);
    }

    private static Stream Rewind(Stream stream, int count)
    {
        stream.Position -= count;
        return stream;
    }

    private static Stream Seekable(Stream stream, string name) =>
        stream.CanSeek ? stream : new MemoryStream(InMemory(stream, name));

    private static byte[] InMemory(Stream stream, string name)
    {
        var allowed = $"at most {NumberArray.MostBytesInMemory} bytes, unless it is an .npy or .cf32 file on disk";
        return Files.ReadAll(stream, NumberArray.MostBytesInMemory)
            ?? throw new BadFileException(name, "too large", allowed);
    }
}
