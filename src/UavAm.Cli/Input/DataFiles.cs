namespace UavAm.Cli;

/// <summary>Reads a run's files of numbers, and says what was read.</summary>
internal sealed class DataFiles(Terminal terminal, ChannelOptions options)
{
    public bool HasReadChannel { get; private set; }

    public Either<PlanError, ValueList<Complex>> Estimate(string nameOrPath)
    {
        if (Channel.Named(nameOrPath).ToNullable() is { } named)
        {
            return named;
        }

        if (!Exists(nameOrPath))
        {
            return InvalidInput.Of(FieldError.OfText("channel", nameOrPath, "case1, case2 or a file that exists"));
        }

        HasReadChannel = true;
        return Input(nameOrPath).Bind(file => ChannelFile.ReadEstimate(file, options)).Map(Told);
    }

    public Either<PlanError, ChannelBatch> Batch(string path) =>
        Input(path).Bind(file => ChannelFile.OpenBatch(file, options));

    public Either<PlanError, ValueList<AcfRow>> Acf(string path) => Input(path).Bind(AcfFile.Read).Map(Told);

    public Either<PlanError, ValueList<DriftRow>> Drift(string path) => Input(path).Bind(AcfFile.ReadDrift).Map(Told);

    public Either<PlanError, ValueList<CodedMode>> Modes(string path) =>
        Exists(path)
            ? Input(path).Bind(ModeFile.Read).Map(Told)
            : InvalidInput.Of(
                FieldError.OfText("modes", path, "nr-qam64, nr-qam256, nr-qam64-low-se or a file that exists"));

    public Either<PlanError, FlightLog> Log(string path, LogOptions which) =>
        Input(path).Bind(file => FlightLog.Read(file, which)).Do(log =>
        {
            var motion = log.Motion;
            var used = $"{motion.Count} samples at {1 / motion.IntervalS:g3} Hz";
            var span = $"from {motion.StartS:0.0##} to {motion.EndS:0.0##} s";
            Tell(log.Report);
            terminal.Complain([$"used {used}, {span}; left out {log.LeftOut}."]);
        });

    public void Tell(FileReport report)
    {
        terminal.Files.Protect(report.Paths);
        terminal.Complain([$"read {report}", .. report.Warnings.Select(warning => $"warning: {warning}")]);
    }

    private T Told<T>(Reading<T> reading)
    {
        Tell(reading.Report);
        return reading.Value;
    }

    private bool Exists(string path) => terminal.Files.IsStream(path) || Path.Exists(InputFile.At(path).Name);

    private Either<PlanError, InputFile> Input(string path) => terminal.Files.IsStream(path)
        ? terminal.Files.Open(path).Map(stream => InputFile.Of(stream, Files.NameOf(path)))
        : InputFile.At(path);
}
