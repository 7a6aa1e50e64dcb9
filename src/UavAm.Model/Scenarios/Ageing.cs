namespace UavAm.Model;

/// <summary>How a channel estimate goes stale.</summary>
public enum Ageing
{
    /// <summary>Each antenna fades on its own, as in (3).</summary>
    Independent,

    /// <summary>All antennas turn by one phase, which the receiver does not track (erratum 10).</summary>
    CommonPhase,

    /// <summary>Both happen, and the receiver takes the antennas' combined gain again from bursts of pilots.</summary>
    PilotTracked,
}
