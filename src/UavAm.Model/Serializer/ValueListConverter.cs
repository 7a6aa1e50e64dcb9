using System.Text.Json.Serialization.Metadata;

namespace UavAm.Model;

/// <summary>Lets <see cref="JsonSerializer"/> read a <see cref="ValueList{T}"/>, which it could only write.</summary>
internal class ValueListConverter<T> : JsonConverter<ValueList<T>>
{
    public override ValueList<T> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
        {
            throw new JsonException($"A list of {typeof(T).Name} is {reader.TokenType}; it must be an array.");
        }

        List<T> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(ReadItem(ref reader, options));
        }

        return [.. items];
    }

    public override void Write(Utf8JsonWriter writer, ValueList<T> value, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        foreach (var item in value)
        {
            JsonSerializer.Serialize(writer, item, InfoOf(options));
        }

        writer.WriteEndArray();
    }

    protected virtual T ReadItem(ref Utf8JsonReader reader, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize(ref reader, InfoOf(options))
        ?? throw new JsonException($"A {typeof(T).Name} in a list is null; it must be given.");

    private static JsonTypeInfo<T> InfoOf(JsonSerializerOptions options) =>
        (JsonTypeInfo<T>)options.GetTypeInfo(typeof(T));
}
