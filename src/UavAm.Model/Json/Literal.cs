using System.Globalization;

namespace UavAm.Model;

/// <summary>A value as a user typed it, in a flag or in JSON: a text, a list of values, or an object.</summary>
internal sealed record Literal(string Text, Literal[]? Items = null)
{
    // A list's text is only for messages, so it shows this much.
    private const int ShownItems = 16;
    private const int ShownLength = 64;

    public (string Name, Literal Value)[]? Members { get; private init; }

    public bool IsNull => Items is null && Word is "null" or "none";

    public string Word => Text.Trim().ToLowerInvariant();

    public double? Number
    {
        get
        {
            var text = Text.Replace('−', '-');
            var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
            return isNumber ? number : null;
        }
    }

    public (double First, double Second)? Pair =>
        Items is [{ Number: { } first }, { Number: { } second }] ? (first, second) : null;

    public static Literal Of(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.String => new(element.GetString()!),
        JsonValueKind.Array => List([.. element.EnumerateArray().Select(Of)]),
        JsonValueKind.Object => new("{…}") { Members = [.. element.EnumerateObject().Select(Member)] },
        _ => new(element.GetRawText()),
    };

    /// <summary>Each item converted, or null if this is no list or any item does not convert.</summary>
    public ValueList<T>? Each<T>(Func<Literal, T?> convert)
        where T : struct
    {
        var items = Items?.Select(convert).ToArray();
        if (items is null || items.Any(item => item is null))
        {
            return null;
        }

        return [.. items.Select(item => item.GetValueOrDefault())];
    }

    private static (string Name, Literal Value) Member(JsonProperty member) => (member.Name, Of(member.Value));

    private static Literal List(Literal[] items)
    {
        var shown = items.Take(ShownItems).Select(item => item.Text[..Math.Min(item.Text.Length, ShownLength)]);
        return new($"[{string.Join(", ", shown)}]", items);
    }
}
