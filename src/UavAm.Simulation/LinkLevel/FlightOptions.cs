namespace UavAm.Simulation;

/// <summary>What a flight needs besides its scenario and its log or trace.</summary>
public sealed record FlightOptions
{
    /// <summary>
    /// The line of sight in the log's axes, pointing away from the ground node. If null, it is the direction of the
    /// greatest drift at 1 ms, in the sense in which the drone ends further away.
    /// </summary>
    public Vector3D? Direction { get; init; }

    /// <summary>K, the power of the line of sight over that of the scattered rays, from −200 to 200 dB.</summary>
    public double RicianKDb { get; init; } = LogReplay.UsualRicianKDb;

    /// <summary>The deviation of a report from its trace, from 0 to 10 dB.</summary>
    public double SinrNoiseDb { get; init; }

    /// <summary>How much more SINR the modem needs than its MCS table says, from −20 to 20 dB.</summary>
    public double ModemLossDb { get; init; }

    /// <summary>The TDD pattern, with a D, S or U for each slot. Only a U carries uplink data or a report.</summary>
    public string Tdd { get; init; } = "U";

    /// <summary>The least slots from one report to the next, up to a million.</summary>
    public int FeedbackSlots { get; init; } = 1;

    /// <summary>The most transmissions of a block, from 1 to 8.</summary>
    public int Harq { get; init; } = 1;

    /// <summary>The least wait for a block's next transmission; if null, the scenario's feedback delay.</summary>
    public double? HarqDelayMs { get; init; }

    /// <summary>The size of the packet whose delay is measured, up to a million bytes.</summary>
    public int PacketBytes { get; init; } = 32;

    /// <summary>The longest delay that is on time.</summary>
    public double DeadlineMs { get; init; } = 10;

    /// <summary>The seed of the rays, and of every other draw.</summary>
    public long Seed { get; init; } = 1;

    internal IEnumerable<FieldError> Faults()
    {
        const string Pattern = "up to 1,000 of the letters D, S and U, with at least one U, such as DDDSU";
        var isPattern = Tdd is { Length: <= 1000 } && Tdd.Contains('U') && Tdd.All("DSU".Contains);
        return
        [
            .. FieldError.Outside("rician_k_db", RicianKDb, -200, 200),
            .. FieldError.Outside("sinr_noise_db", SinrNoiseDb, 0, 10),
            .. FieldError.Outside("modem_loss_db", ModemLossDb, -20, 20),
            .. isPattern ? [] : new[] { FieldError.OfText("`tdd`", Tdd, Pattern) },
            .. FieldError.Outside("feedback_slots", FeedbackSlots, 1, 1e6),
            .. FieldError.Outside("harq", Harq, 1, 8),
            .. FieldError.Outside("harq_delay_ms", HarqDelayMs ?? 0, 0, 1e4),
            .. FieldError.Outside("packet_bytes", PacketBytes, 1, 1e6),
            .. FieldError.Outside("deadline_ms", DeadlineMs, 0, 1e7),
        ];
    }
}
