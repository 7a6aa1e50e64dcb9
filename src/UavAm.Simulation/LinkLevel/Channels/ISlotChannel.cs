namespace UavAm.Simulation;

/// <summary>One unbroken stretch of a flight, as a receiver meets it slot by slot.</summary>
internal interface ISlotChannel
{
    long FirstSlot { get; }

    /// <summary>The first slot after it.</summary>
    long EndSlot { get; }

    /// <summary>Whether the receiver combines antennas by an estimate, and the drone can change its power.</summary>
    bool HasEstimates { get; }

    /// <summary>Whether the receiver can measure any slot, and not only a sounding.</summary>
    bool HasReports { get; }

    /// <summary>When a slot starts, on the flight's own clock.</summary>
    double TimeOf(long slot);

    /// <summary>Makes a new estimate at the start of a slot, if it has any.</summary>
    Estimate? Estimate(long slot);

    /// <summary>The slots that are asked for must not fall.</summary>
    double SinrDb(long slot, double powerDbm);

    /// <summary>Draws the error of a report.</summary>
    double ReportErrorDb(double sinrDb);
}

/// <summary>What a planner needs of a channel estimate.</summary>
/// <param name="Gain">‖ĥ‖².</param>
/// <param name="SnrDb">γ at maximum power, at the drone's present range.</param>
internal readonly record struct Estimate(double Gain, double SnrDb);
