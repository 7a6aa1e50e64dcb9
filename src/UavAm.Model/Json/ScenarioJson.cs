namespace UavAm.Model;

/// <summary>A scenario as a JSON object.</summary>
public static class ScenarioJson
{
    /// <summary>The scenario, or every error in the text.</summary>
    public static Either<PlanError, Scenario> Read(string json) => ScenarioDraft.Defaults.WithJson(json).Validate();

    /// <summary>Every key with its resolved value. Numbers read back exactly.</summary>
    public static Either<PlanError, string> Write(Scenario scenario) =>
        scenario?.Settings is { } link ? JsonText.Write(json => Write(json, link)) : InvalidInput.Missing("scenario");

    internal static void Write(Utf8JsonWriter json, ScenarioSettings link)
    {
        json.WriteStartObject();
        foreach (var key in StatedKeys(link))
        {
            json.WritePropertyName(key.Name);
            json.WriteRawValue(key.Write(link));
        }

        json.WriteEndObject();
    }

    /// <summary>One line, without the keys that need not be said.</summary>
    internal static string Brief(Scenario scenario)
    {
        // Beside data or an MCS table, even the paper's ACF and ageing have to be said.
        var link = scenario.Settings;
        var hasData = link.DopplerHz is not null || link.AcfTable.Count + link.DriftTable.Count > 0;
        var members =
            from key in ScenarioKey.All
            where !key.IsDefaultIn(link) || (IsOfModel(key) && (hasData || scenario.IsCoded))
            select $"\"{key.Name}\": {key.JsonIn(scenario)}";
        return $"{{{string.Join(", ", members)}}}";
    }

    /// <summary>All of them, unless a draft has not chosen its ACF: writing must not choose for it.</summary>
    private static IEnumerable<ScenarioKey> StatedKeys(ScenarioSettings link)
    {
        var choice = link.Choice;
        return ScenarioKey.All.Where(key => key.Name switch
        {
            "acf" => choice.Candidates.Count < 2,
            "ageing" => choice.Candidates.Count < 2 || choice.StatedAgeing is not null,
            _ => true,
        });
    }

    private static bool IsOfModel(ScenarioKey key) => key.Name is "acf" or "ageing";
}
