namespace UavAm.IO;

/// <summary>A format, and the parser that gives its variables.</summary>
internal sealed record FileFormat(string Name, Func<OpenFile, IReadOnlyList<Variable>> Parse)
{
    public static FileFormat Text { get; } = new("text", TextSheet.Parse);

    public static FileFormat Printed { get; } = new("a printed array", PrintedArray.Parse);

    public static FileFormat Octave { get; } = new("Octave's text", OctaveText.Parse);

    public static FileFormat Workbook { get; } = new("an Excel workbook", WorkbookFile.Parse);

    public static FileFormat Npy { get; } = new("NumPy's .npy", NpyFile.Parse);

    public static FileFormat Mat4 { get; } = new("MAT level 4", Mat4File.Parse);

    public static FileFormat Mat5 { get; } = new("MAT level 5", Mat5File.Parse);

    public static FileFormat Mat73 { get; } = new("MAT version 7.3", Mat73File.Parse);

    public static FileFormat SigMf { get; } = new("SigMF", SigMfRecording.Parse);

    public static FileFormat Raw(RawSamples samples) => new($"raw {samples.Name}", samples.Parse);
}
