using System.Reflection;

namespace UavAm.Model;

/// <summary>The kinds of scenario key that there are several of. Each stands for the setting of its own name.</summary>
internal static class KeyKinds
{
    public static ScenarioKey Number(string name, string meaning, (double Least, double Most) range)
    {
        var setting = new Setting<double>(name);
        return new(name, meaning, FieldError.Range(range.Least, range.Most))
        {
            Read = (link, value) => value.Number is { } number ? setting.With(link, number) : null,
            Write = link => KeyValues.Text(setting.In(link)),
            Faults = link => FieldError.Outside(name, setting.In(link), range.Least, range.Most),
        };
    }

    public static ScenarioKey Whole(string name, string meaning, (int Least, int Most) range)
    {
        var setting = new Setting<int>(name);
        var allowed = Invariant($"a whole number from {range.Least} to {range.Most}");
        return new(name, meaning, allowed)
        {
            Read = (link, value) =>
                value.Number is { } number && (int)number == number ? setting.With(link, (int)number) : null,
            Write = link => KeyValues.Text(setting.In(link)),
            Faults = link => FieldError.Outside(name, setting.In(link), range.Least, range.Most)
                .Select(fault => fault with { Allowed = allowed }),
        };
    }

    public static ScenarioKey OptionalWhole(string name, string meaning, (int Least, int Most) range)
    {
        var setting = new Setting<int?>(name);
        var allowed = Invariant($"a whole number from {range.Least} to {range.Most}, or null");
        return new(name, meaning, allowed)
        {
            Read = (link, value) => value.IsNull || (value.Number is { } number && (int)number == number)
                ? setting.With(link, (int?)value.Number)
                : null,
            Write = link => setting.In(link) is { } number ? KeyValues.Text(number) : "null",
            Faults = link => FieldError.Outside(name, setting.In(link) ?? range.Least, range.Least, range.Most)
                .Select(fault => fault with { Allowed = allowed }),
        };
    }

    public static ScenarioKey Among(string name, string meaning, int[] choices)
    {
        var setting = new Setting<int>(name);
        var allowed = Invariant($"{string.Join(", ", choices[..^1])} or {choices[^1]}");
        var whole = Whole(name, meaning, (choices.Min(), choices.Max()));
        return new(name, meaning, allowed)
        {
            Read = whole.Read,
            Write = whole.Write,
            Faults = link => choices.Contains(setting.In(link)) ? [] : [FieldError.Of(name, setting.In(link), allowed)],
        };
    }

    public static ScenarioKey Optional(string name, string meaning, (double Least, double Most) range)
    {
        var setting = new Setting<double?>(name);
        return new(name, meaning, FieldError.Range(range.Least, range.Most) + ", or null")
        {
            Read = (link, value) => value.IsNull || value.Number is not null ? setting.With(link, value.Number) : null,
            Write = link => setting.In(link) is { } number ? KeyValues.Text(number) : "null",
            Faults = link => FieldError.Outside(name, setting.In(link) ?? range.Least, range.Least, range.Most),
        };
    }

    public static ScenarioKey Choice<T>(string name, string meaning, string allowed)
        where T : struct, Enum
    {
        var setting = new Setting<T>(name);
        return new(name, meaning, allowed)
        {
            Read = (link, value) => Enum.GetValues<T>()
                .Where(choice => Spelling.Same(choice.ToString(), value.Text))
                .Select(choice => setting.With(link, choice))
                .FirstOrDefault(),
            Write = link => $"\"{JsonNamingPolicy.KebabCaseLower.ConvertName($"{setting.In(link)}")}\"",
            Faults = link => Enum.IsDefined(setting.In(link)) ? [] : [new(name, $"{setting.In(link)}", allowed)],
        };
    }

    private sealed class Setting<T>(string key)
    {
        private readonly PropertyInfo property = typeof(ScenarioSettings).GetProperty(
            Spelling.Bare(key), BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase)!;

        public Func<ScenarioSettings, T> In =>
            field ??= property.GetMethod!.CreateDelegate<Func<ScenarioSettings, T>>();

        public ScenarioSettings With(ScenarioSettings link, T value)
        {
            var copy = link with { };
            property.SetValue(copy, value);
            return copy;
        }
    }
}
