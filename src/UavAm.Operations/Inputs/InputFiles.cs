namespace UavAm.Operations;

/// <summary>Opens the inputs that a request names: files, bytes that the caller holds, and one stream.</summary>
/// <param name="standardInput">The stream that <c>-</c> names.</param>
internal sealed class InputFiles(Stream? standardInput = null)
{
    private readonly List<string> opened = [];

    /// <summary>Bytes, by the names that stand for them.</summary>
    public Dictionary<string, byte[]> InMemory { get; } = [];

    /// <summary>The paths that have been read, and <c>-</c> if the stream has. No output may replace one.</summary>
    public IReadOnlyList<string> Opened => opened;

    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    public static PlanError Fault(string path, string what, string allowed) =>
        InvalidInput.Of(new(NameOf(path), what, allowed));

    public static PlanError TooLarge(string path, int mostBytes) =>
        Fault(path, "too large", $"at most {mostBytes} bytes");

    /// <summary>Gives some bytes a name of their own, after the argument that has them.</summary>
    public string Hold(string argument, byte[] content)
    {
        var name = InMemory.ContainsKey($"<{argument}>") ? $"<{argument} {InMemory.Count + 1}>" : $"<{argument}>";
        InMemory[name] = content;
        return name;
    }

    /// <summary>Counts files that a reader has opened among the inputs.</summary>
    public void Protect(IEnumerable<string> paths) => opened.AddRange(paths);

    /// <summary>Whether a name stands for an input that is not on disk.</summary>
    public bool IsStream(string path) => path == "-" || InMemory.ContainsKey(path);

    public Either<PlanError, Stream> Open(string path)
    {
        if (InMemory.TryGetValue(path, out var bytes))
        {
            return new MemoryStream(bytes, writable: false);
        }

        if (path == "-" && opened.Contains(path))
        {
            return Fault(path, "named twice", "used for one input only");
        }

        if (path != "-" && !File.Exists(path))
        {
            var what = Directory.Exists(path) ? "a folder" : "not found";
            return Fault(path.Length == 0 ? "a file name" : path, what, "a file that exists, or - for standard input");
        }

        opened.Add(path);
        return path == "-"
            ? standardInput ?? Stream.Null
            : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
    }

    public Either<PlanError, byte[]> ReadBytes(string path, int mostBytes) => Open(path).Bind<byte[]>(stream =>
    {
        using (stream)
        {
            return Bytes.ReadAll(stream, mostBytes) is { } all ? all : TooLarge(path, mostBytes);
        }
    });

    public Either<PlanError, string> ReadText(string path) => ReadBytes(path, Limits.JsonLength).Map(Bytes.TextOf);
}
