namespace UavAm.Model;

/// <summary>
/// A scenario being put together from sources: each JSON object is one, and so are the single keys that are set after
/// it, such as flags. A later value overrides an earlier one, and later data choose their own ACF.
/// Errors are kept until <see cref="Validate"/>, which reports them all.
/// </summary>
public sealed class ScenarioDraft
{
    private const int MostKeys = 200;

    private readonly ScenarioSettings settings;
    private readonly ValueList<FieldError> errors;

    // The name of the file that gave the drift, if that file was a fit.
    private readonly string? fit;

    private ScenarioDraft(ScenarioSettings settings, ValueList<FieldError> errors, string? fit = null)
    {
        this.settings = settings;
        this.errors = errors;
        this.fit = fit;
    }

    /// <summary>Every key at its default.</summary>
    public static ScenarioDraft Defaults { get; } = new(new ScenarioSettings(), []);

    /// <summary>The values so far, which may not be valid.</summary>
    public ScenarioSettings Settings => settings;

    /// <summary>The faults that a stored scenario may have, and that <see cref="ToJson"/> allows.</summary>
    public ValueList<FieldError> Contradictions => [.. ScenarioValidation.Contradictions(settings)];

    /// <summary>Every key as a scenario has it.</summary>
    public static ScenarioDraft Of(Scenario scenario) => new((scenario ?? Scenario.Paper).Settings, []);

    /// <summary>
    /// Sets the keys of a JSON object. A syntax error is reported under the name of its source. It is an error to
    /// replace the drift of an earlier object that had nothing else, as <c>uavam fit</c> prints it.
    /// </summary>
    public ScenarioDraft WithJson(string json, string source = "the scenario")
    {
        const string Allowed = "a JSON object of scenario keys; 'uavam fit' makes one from a flight log";
        return JsonText.MayBeJson(json)
            ? Continue(JsonText.Read(source, json, file => WithFile(file, source)), draft => draft.Settled())
            : WithErrors([new(source, "not a scenario", Allowed)]);
    }

    /// <summary>Sets one key from its value in JSON, such as a table.</summary>
    public ScenarioDraft WithJsonValue(string key, string json) =>
        Continue(JsonText.Read<Literal>(key, json, value => Literal.Of(value)), value => WithLiteral(key, value));

    /// <summary>Sets one key from its text, such as <c>1e-6</c> or <c>2,4,6</c>.</summary>
    public ScenarioDraft With(string key, string text) => WithLiteral(key ?? string.Empty, new Literal(text ?? "null"));

    /// <summary>Sets keys from a value that was read elsewhere, or keeps the error from reading it.</summary>
    public ScenarioDraft With<T>(Either<PlanError, T> value, Func<ScenarioSettings, T, ScenarioSettings> set) =>
        Continue(value, right => With(set(settings, right)));

    /// <summary>The scenario, or every error so far and every bad field.</summary>
    public Either<PlanError, Scenario> Validate() =>
        errors.Count == 0 ? Scenario.Create(settings) : ErrorsAnd(ScenarioValidation.Faults(settings));

    /// <summary>Every key, even if some contradict each other, so that a stored scenario can be mended.</summary>
    public Either<PlanError, string> ToJson() =>
        ErrorsAnd(ScenarioValidation.Faults(settings).Except(Contradictions)) is { Fields.Count: > 0 } invalid
            ? invalid
            : JsonText.Write(json => ScenarioJson.Write(json, settings with { Rates = [.. settings.Rates.Order()] }));

    /// <summary>For steps that were stored with more symbols than the bandwidth has. They hold for fewer too.</summary>
    internal ScenarioDraft WithinBandwidth() =>
        settings.SymbolRateMhz > settings.BandwidthMhz ? With(settings with { SymbolRateMhz = null }) : this;

    internal ScenarioDraft With(Func<ScenarioSettings, ScenarioSettings> change) => With(change(settings));

    internal Either<PlanError, ScenarioDraft> WithObject(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object || json.GetPropertyCount() > MostKeys)
        {
            return InvalidInput.Of(JsonText.Fault("the scenario", json, "a JSON object of scenario keys"));
        }

        var draft = WithErrors(JsonText.Duplicates(string.Empty, json));
        foreach (var member in json.EnumerateObject())
        {
            draft = draft.WithLiteral(member.Name, Literal.Of(member.Value));
        }

        var isAirOfCarrier = Has(json, "air_loss_db_per_km") && Has(json, "carrier_ghz");
        return isAirOfCarrier ? draft.With(draft.settings with { Air = draft.settings.Air.FollowingCarrier() }) : draft;
    }

    internal static bool Has(JsonElement file, string key) =>
        file.EnumerateObject().Any(member => Spelling.Same(member.Name, key));

    /// <summary>Whether a file describes a drone's drift and nothing else. Earlier fits also named an ageing.</summary>
    private static bool IsFit(JsonElement file) => Has(file, "drift_table") && file.EnumerateObject().All(member =>
        (ScenarioKey.Named(member.Name)?.Name, Literal.Of(member.Value)) switch
        {
            ("drift_table", var table) => !table.IsNull,
            ("acf", var acf) => Spelling.Same(acf.Text, "drift"),
            ("ageing", var ageing) => Spelling.Same(ageing.Text, "common-phase"),
            _ => false,
        });

    private Either<PlanError, ScenarioDraft> WithFile(JsonElement file, string source) =>
        Settled().WithObject(file).Map(draft =>
        {
            var merged = draft.settings;
            if (fit is not null && (merged.Acf != AcfKind.Drift || merged.DriftTable != settings.DriftTable))
            {
                var what = $"given after the fit {fit}, whose drift it would replace";
                return draft.WithErrors([new(source, what, $"given before it, in the order {source} {fit}")]);
            }

            // A fit that replaces an earlier ACF also replaces the paper's ageing that came with it.
            var replacesAcf = settings.Choice.Candidates.Count > 0;
            var fitted = replacesAcf ? merged with { Choice = merged.Choice with { GivenAcf = null } } : merged;
            return IsFit(file) ? new(fitted, draft.errors, fit: source) : draft;
        });

    private ScenarioDraft With(ScenarioSettings changed) => new(changed, errors, fit);

    private ScenarioDraft Settled() => With(settings.Settled());

    private InvalidInput ErrorsAnd(IEnumerable<FieldError> faults) =>
        new InvalidInput([.. errors, .. faults.Where(fault => !MayFollowFromErrors(fault))]);

    private ScenarioDraft Continue<T>(Either<PlanError, T> value, Func<T, ScenarioDraft> next) => value.Match(
        Right: next,
        Left: error => WithErrors((error as InvalidInput)?.Fields ?? [new("the input", error.Message, "valid")]),
        Bottom: () => WithErrors([new("the input", "neither a value nor an error", "one of the two")]));

    private ScenarioDraft WithLiteral(string name, Literal value)
    {
        if (ScenarioKey.Named(name) is not { } key)
        {
            return WithErrors([ScenarioKey.Unknown(name)]);
        }

        if (key.Read(settings, value) is { } changed)
        {
            return With(changed);
        }

        return WithErrors(key.Explain(value).DefaultIfEmpty(FieldError.OfText(key.Name, value.Text, key.Allowed)));
    }

    /// <summary>A key that could not be read keeps its old value, of which nothing more should be said.</summary>
    private bool MayFollowFromErrors(FieldError fault) =>
        fault.Value == "missing" || errors.Any(error => error.Field.Split('[')[0] == fault.Field);

    private ScenarioDraft WithErrors(IEnumerable<FieldError> more) => new(settings, [.. errors, .. more], fit);
}
