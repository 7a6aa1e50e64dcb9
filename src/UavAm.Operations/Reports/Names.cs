using System.Diagnostics;
using System.Text.Json;

namespace UavAm.Operations;

internal static class Names
{
    /// <summary>An enumeration's value as JSON has it: <c>false_figure</c>.</summary>
    public static string Key(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    /// <summary>The channel and the receiver that a plan is for, in one sentence.</summary>
    public static string Sentence(Ageing ageing) => ageing switch
    {
        Ageing.Independent => "The plan is for antennas that fade on their own (the paper's model), "
            + "and a receiver that tracks their common phase.",
        Ageing.CommonPhase => "The plan is for one Gaussian phase that turns all antennas together, "
            + "and a receiver that does not track it.",
        Ageing.PilotTracked => "The plan is for antennas that fade on their own and also turn together, "
            + "and a receiver that takes their gain again from each burst of pilots.",
        _ => throw new UnreachableException(),
    };

    /// <summary>What a limit is on, from its key.</summary>
    public static string Chance(string limitKey) => limitKey switch
    {
        "bler" => "BLER",
        "outage" => "outage",
        _ => "union bound",
    };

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
