namespace UavAm.IO;

/// <summary>A file to read. Nothing is opened until it is read.</summary>
public sealed class InputFile
{
    private InputFile(string name, string? variable, Stream? stream)
    {
        Name = name;
        Variable = variable;
        Stream = stream;
    }

    /// <summary>Its path, or the name of its stream.</summary>
    public string Name { get; }

    /// <summary>The variable, field or worksheet that is asked for, if one is.</summary>
    public string? Variable { get; }

    internal Stream? Stream { get; }

    /// <summary>A file on disk. <c>file.mat:channel.h</c> or <c>book.xlsx:Sheet2</c> picks a part of it.</summary>
    public static InputFile At(string path)
    {
        path ??= string.Empty;
        var colon = path.LastIndexOf(':');
        var picksPart = colon > 0 && !Path.Exists(path) && File.Exists(path[..colon]);
        return picksPart ? new(path[..colon], path[(colon + 1)..], null) : new(path, null, null);
    }

    /// <summary>The rest of a stream, which is left open. The name is for messages, and tells raw samples.</summary>
    public static InputFile Of(Stream stream, string name, string? variable = null) =>
        new(name ?? "the stream", variable, stream ?? Stream.Null);
}
