namespace UavAm.Model;

/// <summary>Reads a plan document. It names each malformed place, and each key whose value it does not keep.</summary>
internal sealed class PlanReader
{
    private const int MostThresholds = 1000;
    private const int MostOtherKeys = 2000;

    private static readonly string[] FigureKeys =
    [
        "snr_db", "channel_gain", "max_rate", "transmit_time_s", "frame_s", "final_rate", "average_rate",
        "power.stepped_mean_dbm", "throughput_mbps", "drawn_w", "energy_nj_per_bit",
    ];

    private readonly List<FieldError> errors = [];
    private readonly OrderedDictionary<string, Unit> otherKeys = [];
    private readonly List<PlanDocument.Figure> figures = [];
    private bool isCoded;

    // The keys whose claims cannot be held against the scenario as it is read today.
    private string[] unclaimed = [];

    public static Either<PlanError, PlanDocument> Read(JsonElement root) =>
        new PlanReader().Document(root).Bind(PlanDocument.WellFormed);

    private Either<PlanError, PlanDocument> Document(JsonElement json)
    {
        if (ObjectReader.Of(json, "the plan", string.Empty, errors) is not { } root)
        {
            return new InvalidInput([.. errors]);
        }

        var format = FormatOf(root.Take("format"));
        var scenario = Scenario(root.Take("scenario"), format);
        isCoded = scenario is { IsCoded: true };
        var steps = Steps(root.Take("steps"));
        var thresholds = unclaimed.Contains("thresholds") ? null : Thresholds(root.TakeOptional("thresholds"));
        if (root.TakeOptional("power") is { } means && ObjectReader.Of(means, "power", "power.", errors) is { } power)
        {
            TakeFigures(power, "power.", ["stepped_mean_dbm"]);
        }

        TakeFigures(root, string.Empty, [.. FigureKeys.Where(key => !key.Contains('.')).Except(unclaimed)]);
        if (errors.Count > 0 || scenario is null)
        {
            return new InvalidInput([.. errors.Take(PlanDocument.MostFaults)]);
        }

        return new PlanDocument(scenario, steps)
        {
            Figures = [.. figures.OrderBy(figure => FigureKeys.IndexOf(figure.Key))],
            Thresholds = thresholds,
            OtherKeys = [.. otherKeys.Keys],
            IsForMeanFading = format < StoredScenario.MendedFadingFormat && scenario.Settings.HasScatter,
        };
    }

    /// <summary>A document that names no format is of today's.</summary>
    private int FormatOf(JsonElement? format)
    {
        var name = format is { } given ? Literal.Of(given).Word : PlanJson.Format;
        var number = Enumerable.Range(1, StoredScenario.TodaysFormat).FirstOrDefault(n => name == $"uavam-plan/{n}");
        if (number == 0)
        {
            errors.Add(JsonText.Fault("format", format.GetValueOrDefault(), "uavam-plan/1, /2, /3, /4 or /5"));
        }

        return number;
    }

    private Scenario? Scenario(JsonElement? json, int format)
    {
        if (json is not { } given)
        {
            errors.Add(new("scenario", "missing", "given"));
            return null;
        }

        var scenario = StoredScenario.Of(given, format)
            .Do(stored => unclaimed = stored.Unclaimed)
            .Bind(stored => stored.Draft.Validate());
        var faults = scenario.LeftAsEnumerable().Cast<InvalidInput>().SelectMany(error => error.Fields);
        errors.AddRange(faults.Select(fault => fault with { Field = "in scenario, " + fault.Field }));
        return scenario.RightAsEnumerable().SingleOrDefault();
    }

    private ValueList<PlanStep> Steps(JsonElement? json)
    {
        if (json is not { } list)
        {
            errors.Add(new("steps", "missing", "a list"));
            return [];
        }

        return Objects(list, "steps", Limits.Steps, Step);
    }

    private PlanStep Step(ObjectReader step) => new(
        step.Number("start_s"),
        step.Number("end_s"),
        step.Whole("rate"),
        step.Number("power_dbm"),
        isCoded ? step.Whole("mode") : null,
        isCoded ? step.OptionalNumber("code_rate") : null);

    private ValueList<PlanDocument.Threshold>? Thresholds(JsonElement? json) =>
        json is { } list ? Objects(list, "thresholds", MostThresholds, Threshold) : null;

    private PlanDocument.Threshold Threshold(ObjectReader entry) => new(
        entry.Whole("rate"),
        entry.Number("correlation"),
        entry.Number("age_s"),
        isCoded ? entry.Whole("mode") : null,
        isCoded ? entry.OptionalNumber("code_rate") : null);

    /// <summary>These are the last of an object's keys to be taken.</summary>
    private void TakeFigures(ObjectReader reader, string prefix, string[] keys)
    {
        foreach (var key in keys)
        {
            var claim = key is "max_rate" or "final_rate" ? reader.OptionalWhole(key) : reader.OptionalNumber(key);
            if (claim is { } value)
            {
                figures.Add(new(prefix + key, value));
            }
        }

        NoteRest(reader, prefix);
    }

    private ValueList<T> Objects<T>(JsonElement list, string key, int most, Func<ObjectReader, T> read)
    {
        if (list.ValueKind != JsonValueKind.Array)
        {
            errors.Add(JsonText.Fault(key, list, "a list"));
            return [];
        }

        if (list.GetArrayLength() > most)
        {
            errors.Add(new(key, Invariant($"{list.GetArrayLength()} long"), Invariant($"a list of at most {most}")));
            return [];
        }

        List<T> items = [];
        var untilTooManyErrors = list.EnumerateArray().TakeWhile(_ => errors.Count < PlanDocument.MostFaults);
        foreach (var (index, json) in untilTooManyErrors.Index())
        {
            var place = Invariant($"{key}[{index}]");
            if (ObjectReader.Of(json, place, place + ".", errors) is { } item)
            {
                items.Add(read(item));
                NoteRest(item, key + "[].");
            }
        }

        return [.. items];
    }

    private void NoteRest(ObjectReader reader, string prefix)
    {
        foreach (var name in reader.Rest)
        {
            otherKeys.TryAdd(otherKeys.Count < MostOtherKeys ? prefix + name : "and more", default);
        }
    }
}
