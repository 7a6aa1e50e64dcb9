namespace UavAm.Model;

/// <summary>Takes the members of one JSON object by name, however they are spelt, and knows which are left.</summary>
internal sealed class ObjectReader
{
    private const int MostKeys = 1000;

    private readonly Dictionary<string, JsonProperty> left = [];
    private readonly string prefix;
    private readonly List<FieldError> errors;

    private ObjectReader(string prefix, List<FieldError> errors)
    {
        this.prefix = prefix;
        this.errors = errors;
    }

    /// <summary>The names of the members that nothing has taken.</summary>
    public IEnumerable<string> Rest => left.Values.Select(member => member.Name);

    /// <summary>A reader that adds what is malformed to a list; none if this is no object.</summary>
    public static ObjectReader? Of(JsonElement json, string place, string prefix, List<FieldError> errors)
    {
        if (json.ValueKind != JsonValueKind.Object || json.GetPropertyCount() > MostKeys)
        {
            errors.Add(JsonText.Fault(place, json, Invariant($"a JSON object of at most {MostKeys} keys")));
            return null;
        }

        var reader = new ObjectReader(prefix, errors);
        foreach (var member in json.EnumerateObject())
        {
            reader.left.TryAdd(Spelling.Bare(member.Name), member);
        }

        if (reader.left.Count < json.GetPropertyCount())
        {
            errors.AddRange(JsonText.Duplicates($"in {place}, ", json));
        }

        return reader;
    }

    public JsonElement? Take(string name) => left.Remove(Spelling.Bare(name), out var member) ? member.Value : null;

    /// <summary>The member, unless it is missing or null.</summary>
    public JsonElement? TakeOptional(string name) =>
        Take(name) is { ValueKind: not JsonValueKind.Null } value ? value : null;

    public double? OptionalNumber(string name) => TakeOptional(name) is { } value ? AsNumber(name, value) : null;

    public int? OptionalWhole(string name) => OptionalNumber(name) is { } number ? AsWhole(name, number) : null;

    public double Number(string name)
    {
        if (Take(name) is { } value)
        {
            return AsNumber(name, value);
        }

        errors.Add(new(prefix + name, "missing", "a number"));
        return 0;
    }

    public int Whole(string name) => AsWhole(name, Number(name));

    private double AsNumber(string name, JsonElement value)
    {
        if (Literal.Of(value).Number is { } number)
        {
            return number;
        }

        errors.Add(JsonText.Fault(prefix + name, value, "a number"));
        return 0;
    }

    private int AsWhole(string name, double number)
    {
        if (!double.IsInteger(number) || Math.Abs(number) > 1e9)
        {
            errors.Add(FieldError.Of(prefix + name, number, "a whole number"));
        }

        return (int)number;
    }
}
