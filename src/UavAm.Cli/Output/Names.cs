using System.Text.Json;

namespace UavAm.Cli;

internal static class Names
{
    /// <summary>An enumeration's value as JSON has it: <c>false_figure</c>.</summary>
    public static string Key(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    public static string Label(int label, int bits) => Convert.ToString(label, 2).PadLeft(bits, '0');

    public static string Of(Modulation modulation, int bits) => (modulation, bits) switch
    {
        (Modulation.Custom, _) => $"{1 << bits} points",
        (_, 1) => "BPSK",
        (Modulation.Psk, 2) => "QPSK",
        (Modulation.Psk, _) => $"{1 << bits}-PSK",
        (Modulation.CrossQam, 5 or 7 or 9 or 11) => $"cross {1 << bits}-QAM",
        _ => $"{1 << bits}-QAM",
    };
}
