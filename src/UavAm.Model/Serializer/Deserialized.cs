namespace UavAm.Model;

/// <summary>Keeps <see cref="JsonSerializer"/> from making a value that no factory would.</summary>
internal static class Deserialized
{
    /// <summary>Throws, as that is how the serializer reports bad input.</summary>
    public static void Require(IEnumerable<FieldError> faults)
    {
        ValueList<FieldError> first = [.. faults.Take(PlanDocument.MostFaults)];
        if (first.Count > 0)
        {
            throw new JsonException(new InvalidInput(first).Message);
        }
    }
}
