namespace UavAm.Model;

/// <summary>A modulation and coding scheme.</summary>
/// <param name="Bits">The bits in a QAM symbol's label.</param>
/// <param name="CodeRate">The share of them that is data.</param>
/// <param name="MinSinrDb">The SINR under which a block counts as lost.</param>
public readonly record struct CodedMode(int Bits, double CodeRate, double MinSinrDb)
{
    /// <summary>The most modes in a table.</summary>
    public static int MostInTable => 64;

    /// <summary>Its number, the MCS index, from 0 to 63. Unless it is set, that is its place in its table.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Mode { get; init; }

    /// <summary>Data bits per symbol.</summary>
    public double Rate => Bits * CodeRate;

    /// <summary>What is wrong with this mode, given its place in a table.</summary>
    public IEnumerable<FieldError> Faults(string place) =>
    [
        .. FieldError.Outside($"{place}: bits", Bits, 1, Limits.Rate),
        .. FieldError.Outside($"{place}: code_rate", CodeRate, 1e-4, 1),
        .. FieldError.Outside($"{place}: min_sinr_db", MinSinrDb, -30, 80),
        .. FieldError.Outside($"{place}: mode", Mode ?? 0, 0, MostInTable - 1),
    ];
}
