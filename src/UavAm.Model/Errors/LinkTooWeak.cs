namespace UavAm.Model;

/// <summary>No allowed rate meets the threshold, even with a fresh estimate at maximum power.</summary>
/// <param name="MissingDb">The least further SNR with which one would.</param>
public sealed record LinkTooWeak(double MissingDb) : NoPlan
{
    /// <inheritdoc/>
    public override string Message =>
        "No allowed rate meets the threshold, even with a fresh estimate at maximum power: "
        + Invariant($"{Math.Max(MissingDb, 0.01):0.00} dB of SNR are missing.");
}
