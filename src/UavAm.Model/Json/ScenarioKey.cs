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
    public static IReadOnlyList<ScenarioKey> All => ScenarioKeys.All;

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

    /// <summary>If not, it is written only when used, so that a program that lacks it can read the rest.</summary>
    internal bool IsAlwaysWritten { get; init; } = true;

    /// <summary>The first version of the plan document that has this key.</summary>
    internal int Version { get; init; } = 1;

    /// <summary>The key of that name, whatever its case and separators, or an error that suggests one.</summary>
    public static Either<PlanError, ScenarioKey> Find(string name)
    {
        name ??= string.Empty;
        return Named(name) is { } key ? key : InvalidInput.Of(Unknown(name));
    }

    /// <summary>This key's value in a scenario, as JSON.</summary>
    public string JsonIn(Scenario scenario) => Write((scenario ?? Scenario.Paper).Settings);

    internal static ScenarioKey? Named(string name) => All.FirstOrDefault(key => Spelling.Same(key.Name, name));

    internal static FieldError Unknown(string name)
    {
        var nearest = Spelling.Nearest(name, All.Select(key => key.Name));
        return FieldError.OfText("a key", name, $"a known one; the nearest is {nearest}");
    }

    /// <summary>The key as one that version 1 lacks, and that is written only when it is used.</summary>
    internal ScenarioKey BeyondThePaper() => new(Name, Meaning, Allowed)
    {
        Read = Read,
        Explain = Explain,
        Write = Write,
        Faults = Faults,
        IsAlwaysWritten = false,
        Version = 2,
    };

    internal bool IsDefaultIn(Scenario scenario) => JsonIn(scenario) == JsonIn(Scenario.Paper);
}
