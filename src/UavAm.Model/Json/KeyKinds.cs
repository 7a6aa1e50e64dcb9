using System.Text.Json;

namespace UavAm.Model;

/// <summary>The kinds of scenario key that there are several of.</summary>
internal static class KeyKinds
{
    public static ScenarioKey Number(
        string name,
        string meaning,
        (double Least, double Most) range,
        Func<ScenarioSettings, double> get,
        Func<ScenarioSettings, double, ScenarioSettings> set) =>
        new(name, meaning, FieldError.Range(range.Least, range.Most))
        {
            Read = (link, value) => value.Number is { } number ? set(link, number) : null,
            Write = link => KeyValues.Text(get(link)),
            Faults = link => FieldError.Outside(name, get(link), range.Least, range.Most),
        };

    public static ScenarioKey Optional(
        string name,
        string meaning,
        (double Least, double Most) range,
        Func<ScenarioSettings, double?> get,
        Func<ScenarioSettings, double?, ScenarioSettings> set) =>
        new(name, meaning, FieldError.Range(range.Least, range.Most) + ", or null")
        {
            Read = (link, value) => value.IsNull || value.Number is not null ? set(link, value.Number) : null,
            Write = link => get(link) is { } number ? KeyValues.Text(number) : "null",
            Faults = link => get(link) is { } number ? FieldError.Outside(name, number, range.Least, range.Most) : [],
        };

    public static ScenarioKey Choice<T>(
        string name,
        string meaning,
        string allowed,
        Func<ScenarioSettings, T> get,
        Func<ScenarioSettings, T, ScenarioSettings> set)
        where T : struct, Enum =>
        new(name, meaning, allowed)
        {
            Read = (link, value) => Enum.GetValues<T>()
                .Where(choice => Spelling.Same(choice.ToString(), value.Text))
                .Select(choice => set(link, choice))
                .FirstOrDefault(),
            Write = link => $"\"{JsonNamingPolicy.KebabCaseLower.ConvertName(get(link).ToString())}\"",
            Faults = link => Enum.IsDefined(get(link)) ? [] : [new(name, get(link).ToString(), allowed)],
        };
}
