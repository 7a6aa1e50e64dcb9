using Parsed = (string Format, System.Collections.Generic.IReadOnlyList<UavAm.IO.Variable> Variables);

namespace UavAm.IO;

/// <summary>A file in its format, with the one set of numbers that is to be interpreted.</summary>
internal sealed record ParsedFile(OpenFile File, string Format, Variable Chosen, INumbers Numbers)
{
    // MATLAB's header is a block of this length before the HDF5 file proper.
    private const int Mat73HeaderLength = 512;
    private const int TarMarkAt = 257;

    private static ReadOnlySpan<byte> Hdf5Mark => [0x89, (byte)'H', (byte)'D', (byte)'F', 13, 10, 26, 10];

    private static ReadOnlySpan<byte> NpyMark => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static ParsedFile Of(OpenFile file, bool wantsChannel)
    {
        var (format, variables) = Parse(file, file.Start);
        var chosen = VariableChoice.Among(variables, file.Name, file.Variable, wantsChannel);
        return new(file, format, chosen, chosen.Load());
    }

    /// <summary>The one table of formats. The first bytes tell them, but samples may be any bytes at all.</summary>
    public static Parsed Parse(OpenFile file, ReadOnlySpan<byte> start) => start switch
    {
        _ when SigMfRecording.IsNamedAsOne(file.Name) => ("SigMF", SigMfRecording.Parse(file)),
        _ when start.StartsWith(NpyMark) => ("NumPy's .npy", NpyFile.Parse(file)),
        _ when start.StartsWith("MATLAB 7.3"u8) || HasAt(start, Mat73HeaderLength, Hdf5Mark) =>
            ("MAT version 7.3", Mat73File.Parse(file)),
        _ when start.StartsWith("MATLAB 5.0"u8) || Mat5File.StartsLikeOne(start) =>
            ("MAT level 5", Mat5File.Parse(file)),
        [(byte)'P', (byte)'K', 3, 4, ..] => ("an Excel workbook", WorkbookFile.Parse(file)),
        _ when RawSamples.Named(file.Name) is { } samples => ($"raw {samples.Name}", samples.Parse(file)),
        _ when Unread(start) is var (what, allowed) => throw new BadFileException(file.Name, what, allowed),
        _ when Mat4File.StartsLikeOne(start) => ("MAT level 4", Mat4File.Parse(file)),
        _ => ParseText(file, Bytes.TextOf(file.Start)),
    };

    public FileReport Report() => new(File.Name, Format)
    {
        Paths = File.Paths,
        Variable = Chosen.Name.Length > 0 ? Wording.Shown(Chosen.Name) : null,
        Shape = [.. Numbers.Shape],
        LinesSkipped = Numbers.Skipped.Count,
    };

    private static Parsed ParseText(OpenFile file, string start) => start switch
    {
        _ when start.TrimStart().StartsWith("%%MatrixMarket", StringComparison.OrdinalIgnoreCase) =>
            throw new BadFileException(file.Name, "in the Matrix Market format", "saved as .npy, .mat or CSV"),
        _ when SigMfRecording.StartsLikeMetadata(start) => ("SigMF", SigMfRecording.Parse(file)),
        _ when OctaveText.StartsLikeOne(start) => ("Octave's text", OctaveText.Parse(file)),
        _ when PrintedArray.StartsLikeOne(start) => ("a printed array", PrintedArray.Parse(file)),
        _ => ("text", TextSheet.Parse(file, start)),
    };

    /// <summary>Formats that are known, and are not read.</summary>
    private static (string What, string Allowed)? Unread(ReadOnlySpan<byte> start) => start switch
    {
        _ when start.StartsWith(Hdf5Mark) => ("an HDF5 file that is not MATLAB's", Mat5File.HowToSave),
        _ when start.StartsWith("Octave-1-"u8) => ("in Octave's binary format", Mat5File.HowToSave),
        _ when HasAt(start, TarMarkAt, "ustar"u8) => ("a tar archive, such as .sigmf", "unpacked first"),
        _ when ULogMessages.StartsLikeOne(start) || DataFlashBinary.StartsLikeOne(start) =>
            ("a flight log", "given to 'uavam fit' or 'replay'"),
        [0x1F, 0x8B, ..] => ("packed with gzip", "unpacked first"),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => ("an .xls or a locked workbook", "saved as plain .xlsx, or as CSV"),
        _ => null,
    };

    private static bool HasAt(ReadOnlySpan<byte> start, int place, ReadOnlySpan<byte> mark) =>
        start.Length > place && start[place..].StartsWith(mark);
}
