namespace UavAm.Simulation;

/// <summary>A simulated bit error rate.</summary>
/// <param name="Ber">The estimate.</param>
/// <param name="Low">The low end of its 95 % interval.</param>
/// <param name="High">The high end, which is the upper limit where no error was seen.</param>
/// <param name="Symbols">The symbols counted.</param>
/// <param name="BitErrors">The wrong bits among them, before any importance weight.</param>
/// <param name="Seconds">How long the run took.</param>
/// <param name="StoppedBy">Why it ended.</param>
public sealed record BerEstimate(
    double Ber, double Low, double High, long Symbols, long BitErrors, double Seconds, StopReason StoppedBy);
