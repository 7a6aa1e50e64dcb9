namespace UavAm.IO;

/// <summary>An input while it is being read, with any file that belongs beside it.</summary>
internal sealed class OpenFile : IDisposable
{
    private const int StartLength = 1 << 14;

    private readonly List<FileStream> owned = [];
    private readonly InputFile input;

    private Stream content = Stream.Null;

    private OpenFile(InputFile input) => this.input = input;

    public string Name => input.Name;

    public string? Variable => input.Variable;

    public bool IsOnDisk => input.Stream is null;

    public bool CanRewind => content.CanSeek;

    public ValueList<string> Paths => [.. owned.Select(stream => stream.Name).Distinct()];

    /// <summary>The first bytes, which tell the format.</summary>
    public byte[] Start { get; private set; } = [];

    /// <summary>Opens, reads and closes.</summary>
    public static Either<PlanError, T> Read<T>(InputFile input, Func<OpenFile, Either<PlanError, T>> read) =>
        Keep(input, file =>
        {
            using (file)
            {
                return read(file);
            }
        });

    /// <summary>Opens and reads. On success the result owns the file.</summary>
    public static Either<PlanError, T> Keep<T>(InputFile? input, Func<OpenFile, Either<PlanError, T>> read)
    {
        if (input is null)
        {
            return InvalidInput.Missing("file");
        }

        var file = new OpenFile(input);
        var result = BadFileException.Catch(input.Name, () => read(file.Opened()));
        result.IfLeft(_ => file.Dispose());
        return result;
    }

    public static byte[] AllBytes(Stream stream, string name) => Bytes.ReadAll(stream, ReadLimits.BytesInMemory)
        ?? throw new BadFileException(name, "too large", $"at most {ReadLimits.BytesInMemory} bytes to fit in memory");

    /// <summary>The content from its first byte. A pipe gives it once.</summary>
    public Stream Content()
    {
        if (content.CanSeek)
        {
            content.Position = 0;
        }

        return content;
    }

    public byte[] AllBytes() => AllBytes(Content(), Name);

    /// <summary>The content from its first byte, which for a pipe is then held in memory.</summary>
    public Stream MakeSeekable()
    {
        content = content.CanSeek ? content : new MemoryStream(AllBytes());
        return Content();
    }

    public FileStream OpenOnDisk(string path, string allowed)
    {
        if (!File.Exists(path))
        {
            var name = path.Length == 0 ? "a file name" : path;
            throw new BadFileException(name, Directory.Exists(path) ? "a folder" : "not found", allowed);
        }

        owned.Add(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return owned[^1];
    }

    public void Dispose() => owned.ForEach(stream => stream.Dispose());

    private OpenFile Opened()
    {
        var stream = input.Stream ?? OpenOnDisk(Name, "a file that exists");
        if (!stream.CanRead)
        {
            throw new BadFileException(Name, "closed, or only for writing", "readable");
        }

        var canRewind = stream.CanSeek && stream.Position == 0;
        var start = new byte[StartLength];
        Start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        content = canRewind ? stream : new ReplayStream(Start, stream);
        return this;
    }
}
