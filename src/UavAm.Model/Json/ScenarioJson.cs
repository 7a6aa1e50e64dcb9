using System.Text.Json;

namespace UavAm.Model;

/// <summary>A scenario as a JSON object.</summary>
public static class ScenarioJson
{
    /// <summary>The scenario, or every error in the text.</summary>
    public static Either<PlanError, Scenario> Read(string json) => ScenarioDraft.Defaults.WithJson(json).Validate();

    /// <summary>Every key with its resolved value. Numbers read back exactly.</summary>
    public static Either<PlanError, string> Write(Scenario scenario) =>
        scenario is null ? InvalidInput.Missing(nameof(scenario)) : JsonText.Write(json => Write(json, scenario));

    internal static void Write(Utf8JsonWriter json, Scenario scenario)
    {
        json.WriteStartObject();
        foreach (var key in ScenarioKey.All.Where(key => key.IsAlwaysWritten || !key.IsDefaultIn(scenario)))
        {
            json.WritePropertyName(key.Name);
            json.WriteRawValue(key.JsonIn(scenario));
        }

        json.WriteEndObject();
    }

    /// <summary>One line, with only the keys that differ from their defaults.</summary>
    internal static string Brief(Scenario scenario)
    {
        var members =
            from key in ScenarioKey.All
            where !key.IsDefaultIn(scenario)
            select $"\"{key.Name}\": {key.JsonIn(scenario)}";
        return $"{{{string.Join(", ", members)}}}";
    }
}
