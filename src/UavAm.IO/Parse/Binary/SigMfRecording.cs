namespace UavAm.IO;

/// <summary>A SigMF recording: samples in one file, and their description in another. Either may be named.</summary>
internal static class SigMfRecording
{
    private const string Meta = ".sigmf-meta";
    private const string Data = ".sigmf-data";

    public static bool IsNamedAsOne(string name) => HasExtension(name, Data) || HasExtension(name, Meta);

    public static bool StartsLikeMetadata(string start) =>
        start.AsSpan().TrimStart().StartsWith('{') && start.Contains("\"core:", StringComparison.Ordinal);

    public static IReadOnlyList<Variable> Parse(OpenFile file)
    {
        if (!file.IsOnDisk)
        {
            throw new BadFileException(file.Name, "half of a SigMF recording", "given by its path, beside the other");
        }

        var isData = HasExtension(file.Name, Data);
        var metaPath = isData ? Path.ChangeExtension(file.Name, Meta) : file.Name;
        var meta = isData
            ? file.OpenOnDisk(metaPath, $"beside {file.Name}, as it has the sample type")
            : file.Content();
        var metadata = SigMfMetadata.Parse(OpenFile.AllBytes(meta, metaPath), metaPath);
        var dataPath = metadata.Dataset is { } dataset
            ? Path.Join(Path.GetDirectoryName(file.Name), dataset)
            : Path.ChangeExtension(file.Name, Data);
        var samples = file.OpenOnDisk(isData ? file.Name : dataPath, $"beside {metaPath}, as it has the samples");
        return [Variable.Only(ArrayIn(samples, metadata, file.Name))];
    }

    /// <summary>The channels are the antennas. A single channel is a vector.</summary>
    private static NumberArray ArrayIn(FileStream samples, SigMfMetadata metadata, string name)
    {
        var length = samples.CanSeek ? samples.Length : throw new BadFileException(samples.Name, "a pipe", "a file");
        var bytes = length - metadata.HeaderBytes - metadata.TrailingBytes;
        var perSample = metadata.Channels * metadata.Type.ValueSize;
        if (bytes < 0 || bytes % perSample != 0)
        {
            var allowed = $"whole samples of {Wording.Count(metadata.Channels, "channel")}, {perSample} bytes each";
            throw new BadFileException($"{name}: its data", $"{length} bytes long", allowed);
        }

        var isVector = metadata.Channels == 1;
        long[] shape = isVector ? [bytes / perSample] : [bytes / perSample, metadata.Channels];
        var array = metadata.Type.ArrayIn(samples, name, metadata.HeaderBytes, shape, isColumnMajor: false);
        return array with { StatedAntennas = isVector ? null : metadata.Channels };
    }

    private static bool HasExtension(string name, string extension) =>
        name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}
