namespace UavAm.Operations;

/// <summary>Reads a run's files of numbers, and says what was read.</summary>
internal sealed class DataFiles(Context context, ChannelOptions options)
{
    private const string NeedsFile = "it needs a file for the channel";

    private bool hasReadChannel;

    public InputFiles Inputs => context.Inputs;

    /// <summary>Whether a key's text may be the name of a file.</summary>
    public static bool TakesFile(string key) => key is "channel" or "acf_table" or "drift_table" or "modes";

    /// <summary>Sets a key from its text. A file is read once, however many drafts get it.</summary>
    public Func<ScenarioDraft, ScenarioDraft> Setter(string key, string text)
    {
        var namesTable = key == "modes" && Enum.GetNames<NrTable>().Any(name => Spelling.Same(name, text));
        var namesFile = TakesFile(key) && !namesTable && (key == "channel" || text != "null");
        return key switch
        {
            _ when text.StartsWith('[') => draft => draft.WithJsonValue(key, text),
            _ when !namesFile => draft => draft.With(key, text),
            "channel" => Setting(Estimate(text), (link, estimate) => link with { Channel = estimate }),
            "modes" => Setting(Modes(text), (link, own) => link with { NrTable = null, Modes = own }),
            "drift_table" => Setting(Read(text, AcfFile.ReadDrift), (link, rows) => link with { DriftTable = rows }),
            _ => Setting(Read(text, AcfFile.Read), (link, rows) => link with { AcfTable = rows }),
        };

        static Func<ScenarioDraft, ScenarioDraft> Setting<T>(
            Either<PlanError, T> read, Func<ScenarioSettings, T, ScenarioSettings> set) =>
            draft => draft.With(read, set);
    }

    /// <summary>An error for each way to read a channel's file that is given, if no such file has been read.</summary>
    public IEnumerable<FieldError> UnusedOptions() => hasReadChannel ? [] : Unused(options);

    public static IEnumerable<FieldError> Unused(ChannelOptions given) =>
    [
        .. KeyUse.Unused("antennas", given.Antennas is not null, $"{NeedsFile}, or in a batch `rayleigh`"),
        .. KeyUse.Unused("normalise", given.Normalise, NeedsFile),
        .. KeyUse.Unused("keep_scale", given.KeepScale, NeedsFile),
    ];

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

        hasReadChannel = true;
        return Read(nameOrPath, file => ChannelFile.ReadEstimate(file, options));
    }

    public Either<PlanError, ChannelBatch> Batch(string path) =>
        Input(path).Bind(file => ChannelFile.OpenBatch(file, options));

    public Either<PlanError, FlightLog> Log(string path, LogOptions which) =>
        Input(path).Bind(file => FlightLog.Read(file, which)).Do(log =>
        {
            var motion = log.Motion;
            var used = $"{motion.Count} samples at {1 / motion.IntervalS:g3} Hz";
            var span = $"from {motion.StartS:0.0##} to {motion.EndS:0.0##} s";
            Tell(log.Report);
            context.Tell(NoteKind.Info, $"used {used}, {span}; left out {log.LeftOut}.");
        });

    public Either<PlanError, SinrTrace> Trace(string path, double slotUs, LogOptions which) =>
        Read(path, file => SinrFile.Read(file, slotUs, which));

    public void Tell(FileReport report)
    {
        Inputs.Protect(report.Paths);
        context.Tell(NoteKind.Info, $"read {report}");
        context.Tell(NoteKind.Warning, report.Warnings);
    }

    private Either<PlanError, ValueList<CodedMode>> Modes(string path) => Exists(path)
        ? Read(path, ModeFile.Read)
        : InvalidInput.Of(
            FieldError.OfText("modes", path, "nr-qam64, nr-qam256, nr-qam64-low-se or a file that exists"));

    private Either<PlanError, T> Read<T>(string path, Func<InputFile, Either<PlanError, Reading<T>>> read) =>
        Input(path).Bind(read).Do(reading => Tell(reading.Report)).Map(reading => reading.Value);

    private bool Exists(string path) => Inputs.IsStream(path) || Path.Exists(InputFile.At(path).Name);

    private Either<PlanError, InputFile> Input(string path) => Inputs.IsStream(path)
        ? Inputs.Open(path).Map(stream => InputFile.Of(stream, InputFiles.NameOf(path)))
        : InputFile.At(path);
}
