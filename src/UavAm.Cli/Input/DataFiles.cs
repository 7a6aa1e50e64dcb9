using System.Numerics;

namespace UavAm.Cli;

/// <summary>Reads a run's files of numbers, and says what was read.</summary>
internal sealed class DataFiles(Terminal terminal, ChannelOptions options)
{
    private bool hasReadChannel;

    public Either<PlanError, ValueList<Complex>> Estimate(string nameOrPath)
    {
        if (Channel.Named(nameOrPath).ToNullable() is { } named)
        {
            return named;
        }

        if (nameOrPath != "-" && !Path.Exists(InputFile.At(nameOrPath).Name))
        {
            return InvalidInput.Of(FieldError.OfText("channel", nameOrPath, "case1, case2 or a file that exists"));
        }

        hasReadChannel = true;
        return Input(nameOrPath).Bind(file => ChannelFile.ReadEstimate(file, options)).Map(Told);
    }

    public Either<PlanError, ChannelBatch> Batch(string path) =>
        Input(path).Bind(file => ChannelFile.OpenBatch(file, options));

    public Either<PlanError, ValueList<AcfRow>> Acf(string path) => Input(path).Bind(AcfFile.Read).Map(Told);

    public void Tell(FileReport report)
    {
        terminal.Files.Protect(report.Paths);
        terminal.Complain([$"read {report}", .. report.Warnings.Select(warning => $"warning: {warning}")]);
    }

    /// <summary>Call it once every file has been read.</summary>
    public void NoteUnusedFlags()
    {
        if (!hasReadChannel && (options.Antennas is not null || options.Normalise))
        {
            terminal.Complain(["note: --antennas and --normalise are not used unless the channel is a file."]);
        }
    }

    private T Told<T>(Reading<T> reading)
    {
        Tell(reading.Report);
        return reading.Value;
    }

    private Either<PlanError, InputFile> Input(string path) => path == "-"
        ? terminal.Files.Open(path).Map(stream => InputFile.Of(stream, Files.NameOf(path)))
        : InputFile.At(path);
}
