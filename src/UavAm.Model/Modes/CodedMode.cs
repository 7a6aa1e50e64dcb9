namespace UavAm.Model;

/// <summary>A modulation and coding scheme.</summary>
/// <param name="Bits">The bits in a QAM symbol's label.</param>
/// <param name="CodeRate">The share of them that is data.</param>
/// <param name="MinSinrDb">T, the SINR at which it loses a tenth of its blocks.</param>
public readonly record struct CodedMode(int Bits, double CodeRate, double MinSinrDb)
{
    /// <summary>The most MCSs in a table.</summary>
    public static int MostInTable => 64;

    /// <summary>Its number, the MCS index, from 0 to 63. Unless it is set, that is its place in its table.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Mode { get; init; }

    /// <summary>s, the width of its error curve. Unless it is set, that is the scenario's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SlopeDb { get; init; }

    /// <summary>Data bits per symbol.</summary>
    public double Rate => Bits * CodeRate;

    /// <summary>The SINR at which Shannon's capacity, log₂(1 + SINR), is its rate. No code needs less.</summary>
    [JsonIgnore]
    public double CapacitySinrDb => Decibels.FromRatio(Math.Pow(2, Rate) - 1);

    internal static (double Least, double Most) SlopesDb => (0.05, 2);

    /// <summary>What is wrong with this MCS, given its place in a table.</summary>
    public IEnumerable<FieldError> Faults(string place) =>
    [
        .. FieldError.Outside($"{place}: bits", Bits, 1, Limits.Rate),
        .. FieldError.Outside($"{place}: code_rate", CodeRate, 1e-4, 1),
        .. FieldError.Outside($"{place}: min_sinr_db", MinSinrDb, -30, 80),
        .. FieldError.Outside($"{place}: slope_db", SlopeDb ?? SlopesDb.Least, SlopesDb.Least, SlopesDb.Most),
        .. FieldError.Outside($"{place}: mode", Mode ?? 0, 0, MostInTable - 1),
    ];
}
