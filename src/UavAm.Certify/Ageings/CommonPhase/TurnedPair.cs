namespace UavAm.Certify;

/// <summary>
/// The ordered pairs of (10) that a turn moves alike. Turned by θ, the sent symbol s keeps the margin
/// <c>Half − Along (1 − cos θ) − Across sin θ</c> against ŝ.
/// </summary>
/// <param name="Half">|s − ŝ|/2.</param>
/// <param name="Along">The part of s along s − ŝ.</param>
/// <param name="Across">The size of its part across that.</param>
/// <param name="Bits">The sum of the pairs' Hamming distances.</param>
internal readonly record struct TurnedPair(Interval Half, Interval Along, Interval Across, long Bits)
{
    /// <summary>|s|².</summary>
    public Interval Energy => Along.Square() + Across.Square();
}
