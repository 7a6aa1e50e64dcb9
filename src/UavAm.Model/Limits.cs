namespace UavAm.Model;

/// <summary>The largest inputs that UavAm takes.</summary>
public static class Limits
{
    /// <summary>Bits per symbol.</summary>
    public static int Rate => 12;

    /// <summary>Antennas in one channel estimate.</summary>
    public static int Antennas => 4096;

    /// <summary>Resource blocks in one allocation.</summary>
    public static int ResourceBlocks => 275;

    /// <summary>Rows of a measured autocorrelation.</summary>
    public static int AcfRows => 100_000;

    /// <summary>Steps in one plan.</summary>
    public static int Steps => 500_000;

    /// <summary>Characters in a JSON document.</summary>
    public static int JsonLength => 128 << 20;

    /// <summary>Levels of nesting in a JSON document.</summary>
    public static int JsonDepth => 32;

    /// <summary>The magnitude of a scenario's SNR, either side of 0 dB.</summary>
    public static double SnrDb => 200;

    /// <summary>The greatest margin on an MCS's SINR, in dB.</summary>
    public static double MarginDb => 20;

    /// <summary>The greatest speed of a drone, in m/s.</summary>
    public static double SpeedMps => 100;

    /// <summary>The least ‖h‖².</summary>
    public static double LeastChannelGain => 1e-30;

    /// <summary>The greatest ‖h‖². Past it a usable C is so small that 1 − C² loses the digits for a proof.</summary>
    public static double ChannelGain => 1e6;
}
