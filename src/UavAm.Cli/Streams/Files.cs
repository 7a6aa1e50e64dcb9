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

    /// <summary>Inputs that a library's caller holds in memory, by the names that stand for them.</summary>
    public Dictionary<string, byte[]> InMemory { get; init; } = [];

    /// <summary>Set once that caller has stopped waiting. No file is written after it.</summary>
    public CancellationToken Abandoned { get; init; }

    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    public static PlanError Fault(string path, string what, string allowed) =>
        InvalidInput.Of(new(NameOf(path), what, allowed));

    public static PlanError TooLarge(string path, int mostBytes) =>
        Fault(path, "too large", $"at most {mostBytes} bytes");

    /// <summary>Counts files that were opened elsewhere among the inputs.</summary>
    public void Protect(IEnumerable<string> paths) => inputs.AddRange(paths.Select(OutputFile.RealPath));

    /// <summary>Whether a name stands for an input that is not on disk.</summary>
    public bool IsStream(string path) => path == "-" || InMemory.ContainsKey(path);

    public Either<PlanError, Stream> Open(string path)
    {
        if (InMemory.TryGetValue(path, out var bytes))
        {
            return new MemoryStream(bytes, writable: false);
        }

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
            return Bytes.ReadAll(stream, mostBytes) is { } all ? all : TooLarge(path, mostBytes);
        }
    });

    public Either<PlanError, string> ReadText(string path) => ReadBytes(path, Limits.JsonLength).Map(Bytes.TextOf);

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
        Abandoned.ThrowIfCancellationRequested();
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
