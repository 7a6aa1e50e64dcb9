namespace UavAm.Simulation;

/// <summary>What a whole flight needs besides its scenario and its log.</summary>
public sealed record FlightOptions
{
    /// <summary>The line of sight, in the log's axes; if null, the direction of the greatest drift at 1 ms.</summary>
    public Vector3D? Direction { get; init; }

    /// <summary>K, the power of the line of sight over that of the scattered rays, from −200 to 200 dB.</summary>
    public double RicianKDb { get; init; } = LogReplay.UsualRicianKDb;

    /// <summary>How much more SINR the modem needs than its table of modes says, from −20 to 20 dB.</summary>
    public double ModemLossDb { get; init; }

    /// <summary>On a running link, how old the drone's speed is when a rule sees it, from 0 to 10,000 ms.</summary>
    public double TelemetryMs { get; init; } = 100;

    /// <summary>The seed of the rays, and of every other draw.</summary>
    public long Seed { get; init; } = 1;

    internal IEnumerable<FieldError> Faults() =>
    [
        .. FieldError.Outside("rician_k_db", RicianKDb, -200, 200),
        .. FieldError.Outside("modem_loss_db", ModemLossDb, -20, 20),
        .. FieldError.Outside("telemetry_ms", TelemetryMs, 0, 10_000),
    ];
}
