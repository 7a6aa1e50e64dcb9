namespace UavAm.Model;

/// <summary><see cref="Complex"/> has no setters, so <see cref="JsonSerializer"/> alone would read each as 0.</summary>
internal sealed class ComplexListConverter : ValueListConverter<Complex>
{
    protected override Complex ReadItem(ref Utf8JsonReader reader, JsonSerializerOptions options)
    {
        List<FieldError> errors = [];
        var parts = ObjectReader.Of(JsonElement.ParseValue(ref reader), "a complex number", string.Empty, errors);
        var number = new Complex(parts?.Number("real") ?? 0, parts?.Number("imaginary") ?? 0);
        Deserialized.Require(errors);
        return number;
    }
}
