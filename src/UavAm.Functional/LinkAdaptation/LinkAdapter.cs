using System.Runtime.InteropServices;

namespace UavAm.Functional;

/// <summary>
/// Link adaptation for one drone in a scheduler (docs/adapter.md). SINR reports and CRCs go in, and an MCS for any
/// later slot comes out. It is an immutable value, and allocates nothing. The default has no link, and every call on
/// it throws.
/// </summary>
public readonly struct LinkAdapter : IEquatable<LinkAdapter>
{
    private readonly AdaptedLink? link;
    private readonly AdapterState state;

    private LinkAdapter(AdaptedLink link)
    {
        this.link = link;
        state = default;
    }

    /// <summary>What the CRCs have shown the SINR to be above its reports. It is the adapter's OLLA offset.</summary>
    public double BiasDb => state.BiasDb;

    private AdaptedLink Link => link ?? throw new InvalidOperationException("The adapter must come from Create.");

    private ReadOnlySpan<byte> Bytes =>
        MemoryMarshal.AsBytes(MemoryMarshal.CreateReadOnlySpan(in state, length: 1));

    /// <summary>Whether both come from one <see cref="Create"/>, and have learnt the same.</summary>
    public static bool operator ==(LinkAdapter left, LinkAdapter right) => left.Equals(right);

    /// <summary>The opposite of equality.</summary>
    public static bool operator !=(LinkAdapter left, LinkAdapter right) => !left.Equals(right);

    /// <summary>An adapter that knows nothing of its channel yet. The scenario needs only <c>modes</c>.</summary>
    public static Either<PlanError, LinkAdapter> Create(Scenario scenario) =>
        AdaptedLink.Of(scenario).Map(link => new LinkAdapter(link));

    /// <summary>The adapter after a report.</summary>
    /// <param name="slot">The slot that was measured. Slots must not wrap, or come out of order.</param>
    /// <param name="sinrDb">Its SINR after MRC, from −100 to 100 dB.</param>
    /// <param name="powerDbm">The power at which it was sent. If this is given, decisions choose a power too.</param>
    /// <param name="isEstimate">Whether it follows a new channel estimate.</param>
    /// <exception cref="ArgumentException">A value is impossible.</exception>
    public LinkAdapter Observe(long slot, double sinrDb, double? powerDbm = null, bool isEstimate = false)
    {
        var next = this;
        Unsafe.AsRef(in next.state).Observe(Link, slot, sinrDb, powerDbm, isEstimate);
        return next;
    }

    /// <summary>The grant for a slot that is not before the last report.</summary>
    /// <param name="slot">The slot in which the block will be sent.</param>
    /// <param name="resourceBlocks">The grant's width, from 1 to 275; by default the scenario's.</param>
    /// <exception cref="ArgumentException">A value is impossible.</exception>
    public Decision Decide(long slot, int? resourceBlocks = null) => new(this, slot, resourceBlocks);

    /// <summary>The adapter after the CRC of a decision's first transmission. CRCs may come in any order.</summary>
    /// <exception cref="ArgumentException">The decision did not come from <see cref="Decide"/>.</exception>
    public LinkAdapter Acknowledge(in Decision decision, bool decoded)
    {
        _ = Link;
        var next = this;
        Unsafe.AsRef(in next.state).Acknowledge(decision.Pick, decoded);
        return next;
    }

    /// <inheritdoc/>
    public bool Equals(LinkAdapter other) => link == other.link && Bytes.SequenceEqual(other.Bytes);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is LinkAdapter other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(link, BiasDb);

    /// <summary>It changes this copy, which no caller may have seen yet.</summary>
    internal Pick DecideInPlace(long slot, int? resourceBlocks) =>
        Unsafe.AsRef(in state).Decide(Link, slot, resourceBlocks);
}
