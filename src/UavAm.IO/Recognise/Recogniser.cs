namespace UavAm.IO;

/// <summary>Step 1: a file's format, from its first bytes. Only raw samples, which have no mark, go by name.</summary>
internal static class Recogniser
{
    // MATLAB's header is a block of this length before the HDF5 file proper.
    private const int Mat73HeaderLength = 512;
    private const int TarMarkAt = 257;

    private static ReadOnlySpan<byte> Hdf5Mark => [0x89, (byte)'H', (byte)'D', (byte)'F', 13, 10, 26, 10];

    private static ReadOnlySpan<byte> NpyMark => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static FileFormat FormatOf(byte[] start, string name)
    {
        // A recording's samples may be any bytes at all.
        if (SigMfRecording.IsNamedAsOne(name))
        {
            return FileFormat.SigMf;
        }

        if (ByMark(start) is { } marked)
        {
            return marked;
        }

        if (RawSamples.Named(name) is { } samples)
        {
            return FileFormat.Raw(samples);
        }

        RefuseUnread(start, name);
        return Mat4File.StartsLikeOne(start) ? FileFormat.Mat4 : OfText(Bytes.TextOf(start), name);
    }

    private static FileFormat? ByMark(ReadOnlySpan<byte> start) => start switch
    {
        _ when start.StartsWith(NpyMark) => FileFormat.Npy,
        _ when start.StartsWith("MATLAB 7.3"u8) || HasAt(start, Mat73HeaderLength, Hdf5Mark) => FileFormat.Mat73,
        _ when start.StartsWith("MATLAB 5.0"u8) || Mat5File.StartsLikeOne(start) => FileFormat.Mat5,
        [(byte)'P', (byte)'K', 3, 4, ..] => FileFormat.Workbook,
        _ => null,
    };

    private static FileFormat OfText(string start, string name) => start switch
    {
        _ when start.TrimStart().StartsWith("%%MatrixMarket", StringComparison.OrdinalIgnoreCase) =>
            throw new BadFileException(name, "in the Matrix Market format", "saved as .npy, .mat or CSV"),
        _ when SigMfRecording.StartsLikeMetadata(start) => FileFormat.SigMf,
        _ when OctaveText.StartsLikeOne(start) => FileFormat.Octave,
        _ when PrintedArray.StartsLikeOne(start) => FileFormat.Printed,
        _ => FileFormat.Text,
    };

    /// <summary>Formats that are known, and are not read.</summary>
    private static void RefuseUnread(ReadOnlySpan<byte> start, string name)
    {
        var fault = start switch
        {
            _ when start.StartsWith(Hdf5Mark) => Unread("an HDF5 file that is not MATLAB's", Mat5File.HowToSave),
            _ when start.StartsWith("Octave-1-"u8) => Unread("in Octave's binary format", Mat5File.HowToSave),
            _ when HasAt(start, TarMarkAt, "ustar"u8) => Unread("a tar archive, such as .sigmf", "unpacked first"),
            _ when ULogMessages.StartsLikeOne(start) => Unread("a flight log", "given to 'uavam fit' or 'replay'"),
            [0xA3, 0x95, 0x80, ..] => Unread("ArduPilot's binary log", "exported as CSV, as mavlogdump does with XKF1"),
            [0x1F, 0x8B, ..] => Unread("packed with gzip", "unpacked first"),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => Unread("an .xls or a locked workbook", "saved as plain .xlsx, or as CSV"),
            _ => null,
        };
        if (fault is not null)
        {
            throw fault;
        }

        BadFileException Unread(string what, string allowed) => new(name, what, allowed);
    }

    private static bool HasAt(ReadOnlySpan<byte> start, int place, ReadOnlySpan<byte> mark) =>
        start.Length > place && start[place..].StartsWith(mark);
}
