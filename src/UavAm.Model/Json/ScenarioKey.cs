namespace UavAm.Model;

/// <summary>One key of a scenario's JSON, which is also a flag of the command.</summary>
public sealed class ScenarioKey
{
    internal ScenarioKey(string name, string meaning, string allowed)
    {
        Name = name;
        Meaning = meaning;
        Allowed = allowed;
    }

    /// <summary>Every key, in the order that documents list them.</summary>
    public static IReadOnlyList<ScenarioKey> All { get; } = [.. Subjects.SelectMany(subject => subject.Keys)];

    /// <summary>The same keys, under the titles of their subjects.</summary>
    public static ValueList<(string Title, ValueList<ScenarioKey> Keys)> Subjects => ScenarioKeys.Subjects;

    /// <summary>The name, in snake_case.</summary>
    public string Name { get; }

    /// <summary>What the key sets.</summary>
    public string Meaning { get; }

    /// <summary>The values that it takes.</summary>
    public string Allowed { get; }

    /// <summary>The settings with this key set, or null if the value has the wrong form.</summary>
    internal Func<ScenarioSettings, Literal, ScenarioSettings?> Read { get; init; } = (_, _) => null;

    /// <summary>What exactly is wrong with a value that could not be read, where the key can tell.</summary>
    internal Func<Literal, IEnumerable<FieldError>> Explain { get; init; } = _ => [];

    internal Func<ScenarioSettings, string> Write { get; init; } = _ => "null";

    internal Func<ScenarioSettings, IEnumerable<FieldError>> Faults { get; init; } = _ => [];

    /// <summary>For a key whose default depends on another.</summary>
    internal Func<ScenarioSettings, bool>? HasDefault { get; init; }

    /// <summary>The key of that name, whatever its case and separators, or an error that suggests one.</summary>
    public static Either<PlanError, ScenarioKey> Find(string name)
    {
        name ??= string.Empty;
        return Named(name) is { } key ? key : InvalidInput.Of(Unknown(name));
    }

    /// <summary>This key's value in a scenario, as JSON.</summary>
    public string JsonIn(Scenario scenario) => Write((scenario ?? Scenario.Paper).Settings);

    /// <summary>Whether some settings have this key's default.</summary>
    public bool IsDefaultIn(ScenarioSettings settings) =>
        HasDefault?.Invoke(settings) ?? IsSameIn(settings, Scenario.Paper.Settings);

    /// <summary>Whether two settings have the same value for this key.</summary>
    public bool IsSameIn(ScenarioSettings one, ScenarioSettings other) => Write(one) == Write(other);

    internal static ScenarioKey? Named(string name) => All.FirstOrDefault(key => Spelling.Same(key.Name, name));

    internal static FieldError Unknown(string name)
    {
        var nearest = Spelling.Nearest(name, All.Select(key => key.Name));
        return FieldError.OfText("a key", name, $"a known one; the nearest is {nearest}");
    }
}
