using System.Text;

namespace UavAm.Cli;

/// <summary>Opens a run's inputs and writes its outputs, never over an input.</summary>
/// <param name="standardInput">The stream that <c>-</c> names.</param>
/// <param name="standardInputPath">A link to the file behind it, if there is one.</param>
internal sealed class Files(Stream standardInput, string? standardInputPath = null)
{
    private static readonly StringComparer Paths =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    private readonly List<string> inputs = [];
    private bool standardInputUsed;

    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    public static PlanError Fault(string path, string what, string allowed) =>
        InvalidInput.Of(new(NameOf(path), what, allowed));

    public static PlanError TooLarge(string path, int mostBytes) =>
        Fault(path, "too large", $"at most {mostBytes} bytes");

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

    /// <summary>UTF-16 without a byte-order mark shows by its zero bytes. A reader finds any mark itself.</summary>
    public static Encoding EncodingOf(ReadOnlySpan<byte> start) => start switch
    {
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Encoding.UTF8,
    };

    public static string TextOf(byte[] bytes) =>
        new StreamReader(new MemoryStream(bytes), EncodingOf(bytes)).ReadToEnd();

    public Either<PlanError, Stream> Open(string path)
    {
        if (path == "-")
        {
            return OpenStandardInput();
        }

        if (!File.Exists(path))
        {
            var name = path.Length == 0 ? "a file name" : path;
            var what = Directory.Exists(path) ? "a folder" : "not found";
            return Fault(name, what, "a file that exists, or - for standard input");
        }

        inputs.Add(OutputFile.RealPath(path));
        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
    }

    public Either<PlanError, byte[]> ReadBytes(string path, int mostBytes) => Open(path).Bind<byte[]>(stream =>
    {
        using (stream)
        {
            return ReadAll(stream, mostBytes) is { } all ? all : TooLarge(path, mostBytes);
        }
    });

    public Either<PlanError, string> ReadText(string path) => ReadBytes(path, Limits.JsonLength).Map(TextOf);

    /// <summary>The path if it can be written. Call it after the inputs are open and before the work starts.</summary>
    public Either<PlanError, string> Writable(string path)
    {
        if (path.Length == 0 || Directory.Exists(path))
        {
            return Fault($"the output '{path}'", "not a file name", "one");
        }

        var target = OutputFile.RealPath(path);
        if (inputs.Contains(target, Paths) && !OutputFile.IsDevice(target))
        {
            return Fault(path, "an input of this command", "another file, as an output never overwrites an input");
        }

        if (!Directory.Exists(Path.GetDirectoryName(target)))
        {
            return Fault(path, "in a folder that does not exist", "in one that does");
        }

        return path;
    }

    public Either<PlanError, ExitCode> Write(string path, byte[] content) => Writable(path).Bind<ExitCode>(_ =>
    {
        try
        {
            OutputFile.Write(path, content);
            return ExitCode.Done;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Fault(path, $"not written ({error.Message.TrimEnd('.')})", "writable, in a writable folder");
        }
    });

    private Either<PlanError, Stream> OpenStandardInput()
    {
        if (standardInputUsed)
        {
            return Fault("-", "named twice", "used for one input only");
        }

        standardInputUsed = true;
        if (standardInputPath is not null)
        {
            inputs.Add(OutputFile.RealPath(standardInputPath));
        }

        return standardInput;
    }
}
