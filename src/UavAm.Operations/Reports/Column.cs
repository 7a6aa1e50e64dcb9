namespace UavAm.Operations;

/// <summary>A column's key, and how a table rounds its numbers. JSON and CSV keep every digit.</summary>
internal sealed record Column(string Key, string Rounding = "g6")
{
    public static implicit operator Column(string key) => new(key);
}
