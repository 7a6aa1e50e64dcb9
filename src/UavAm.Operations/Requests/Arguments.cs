using System.Globalization;
using System.Text;
using System.Text.Json;

namespace UavAm.Operations;

/// <summary>
/// The members of a request in JSON, read one by one into a typed request. Each reading declares its parameter, and
/// keeps an error that names the argument, its value and what is allowed. A number may be given as its text.
/// </summary>
internal sealed class Arguments(Dictionary<string, JsonElement> given, InputFiles inputs)
{
    private readonly List<Parameter> declared = [];
    private readonly List<FieldError> faults = [];

    public IReadOnlyList<Parameter> Declared => declared;

    /// <summary>The format that is asked for. A front end may set the one that counts if none is.</summary>
    public Format? Format { get; set; }

    /// <summary>Whether a picture is asked for, once the request has been read.</summary>
    public bool IsPlotted { get; private set; }

    public static double? NumberIn(string text) =>
        new Literal(text).Number is { } number && double.IsFinite(number) ? number : null;

    public static decimal? DecimalIn(string text) =>
        decimal.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    /// <summary>After all readings: the bad values, and the names that none has asked for.</summary>
    public IEnumerable<FieldError> Faults()
    {
        string[] known = [.. declared.Select(each => each.Name)];
        var unknown =
            from name in given.Keys.Except(known).Except(declared.Select(each => each.Alias))
            let nearest = Spelling.Nearest(name, known)
            select FieldError.OfText("an argument", name, $"a known one; the nearest is `{nearest}`");
        return [.. unknown, .. faults];
    }

    /// <summary>A value as JSON, but a text without its quotes; null only if it is not there at all.</summary>
    public string? Raw(Parameter parameter) => Take(parameter) is { } value ? TextOf(value) : null;

    /// <summary>A list stands for its items with commas between them.</summary>
    public string? Text(string name, string placeholder, string meaning) => Text(new(name, placeholder, meaning));

    public string? Text(Parameter parameter) =>
        Items(parameter) is [_, ..] items ? string.Join(',', items.Select(TextOf)) : null;

    public string[] Texts(Parameter parameter) => [.. Items(parameter with { IsList = true }).Select(TextOf)];

    /// <summary>The names of some inputs. An object in the request is an input that has that JSON.</summary>
    public string[] Files(Parameter parameter) =>
    [
        .. from item in Items(parameter)
           select item.ValueKind == JsonValueKind.Object
               ? inputs.Hold(parameter.Name, Encoding.UTF8.GetBytes(item.GetRawText()))
               : TextOf(item),
    ];

    /// <summary>The one input that an operation works on.</summary>
    public string Operand(string name, string meaning)
    {
        var parameter = new Parameter(name, name.ToUpperInvariant(), meaning) { IsOperand = true, IsRequired = true };
        return string.Join(',', Files(parameter));
    }

    public string Plan() => Operand("plan", "A plan as 'uavam plan' prints it in JSON, or - for standard input");

    public bool? Switch(string name, string meaning) => Switch(new Parameter(name, Placeholder: null, meaning));

    public bool? Switch(Parameter parameter) =>
        Parsed<bool>(parameter, "true or false", text => bool.TryParse(text, out var value) ? value : null);

    public double? Number(string name, string meaning, double least, double most) => Parsed<double>(
        new(name, "X", meaning),
        $"a number from {least:g9} to {most:g9}",
        text => NumberIn(text) is { } x && x >= least && x <= most ? x : null);

    public long? Count(string name, string meaning, long least, long most) =>
        Count(new(name, "N", meaning), least, most);

    /// <summary>A whole number, which may be written as 1e9.</summary>
    public long? Count(Parameter parameter, long least, long most) => Parsed<long>(
        parameter,
        $"a whole number from {least} to {most}",
        text => DecimalIn(text) is { } x && decimal.IsInteger(x) && x >= least && x <= most ? (long)x : null);

    public long Seed() =>
        Count("seed", "The seed of the random numbers (default 1)", long.MinValue, long.MaxValue) ?? 1;

    public int? Threads() => (int?)Count("threads", "The most threads (default: all cores)", 1, 1024);

    /// <summary>The first choice is the default.</summary>
    public T Choice<T>(string name, string meaning, params (string Word, T Value)[] choices)
    {
        string[] words = [.. choices.Select(choice => choice.Word)];
        var place = Parsed<int>(
            new(name, string.Join('|', words), $"{meaning} (default {words[0]})"),
            string.Join(", ", words),
            text => Array.FindIndex(words, word => Spelling.Same(word, text)) is >= 0 and var found ? found : null);
        return choices[place ?? 0].Value;
    }

    /// <summary>Says that the result can be written in each format, and gives the one that is asked for.</summary>
    public Format Formats(Format usual = Operations.Format.Table)
    {
        var formats = Enum.GetValues<Format>().OrderBy(format => format != (Format ?? usual));
        Format = Choice("format", "How to print the result", [.. formats.Select(each => (Names.Key(each), each))]);
        return Format.Value;
    }

    /// <summary>Says that the result has a picture, and whether it is wanted. The front end draws it.</summary>
    public bool Plot(string what)
    {
        var parameter = new Parameter("plot", "FILE", $"Draw {what} in a .svg or .png file");
        IsPlotted = Text(parameter) is not null;
        if (!IsPlotted && given.TryGetValue(parameter.Name, out var list) && list.ValueKind == JsonValueKind.Array)
        {
            Refuse(parameter.Name, "[]", "true or a name, or null for no picture");
        }

        return IsPlotted;
    }

    public void Refuse(string name, string text, string allowed) =>
        faults.Add(FieldError.OfText($"`{name}`", text, allowed));

    /// <summary>Exactly one of two arguments must be there.</summary>
    public void OneOf(string first, string second)
    {
        if (Has(first) == Has(second))
        {
            var what = Has(first) ? $"given with `{second}`" : "missing";
            faults.Add(new($"`{first}`", what, $"given, or else `{second}`, but not both"));
        }

        bool Has(string name) => given.TryGetValue(name, out var value) && value.ValueKind != JsonValueKind.Null;
    }

    private static string TextOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText();

    private JsonElement? Take(Parameter parameter)
    {
        declared.Add(parameter);
        var isGiven = given.TryGetValue(parameter.Name, out var value)
            || given.TryGetValue(parameter.Alias ?? parameter.Name, out value);
        return isGiven ? value : null;
    }

    /// <summary>Null is as if it were left out.</summary>
    private JsonElement[] Items(Parameter parameter)
    {
        JsonElement[] items = Take(parameter) switch
        {
            null or { ValueKind: JsonValueKind.Null } => [],
            { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray()],
            { } one => [one],
        };
        if (parameter.IsRequired && items.Length == 0)
        {
            faults.Add(new($"`{parameter.Name}`", "missing", "given"));
        }

        return items;
    }

    private T? Parsed<T>(Parameter parameter, string allowed, Func<string, T?> parse)
        where T : struct
    {
        var text = Text(parameter);
        var value = text is null ? null : parse(text);
        if (text is not null && value is null)
        {
            Refuse(parameter.Name, text, allowed);
        }

        return value;
    }
}
