namespace UavAm.Functional;

/// <summary>One piece of R(t) in (6).</summary>
/// <param name="Mode">What is sent.</param>
/// <param name="Loss">1 − C_n², the most that the mode tolerates at maximum power.</param>
/// <param name="StartS">The age at which the piece starts.</param>
/// <param name="EndS">The age at which it ends.</param>
internal readonly record struct RateSpan(Mode Mode, double Loss, double StartS, double EndS)
{
    /// <summary>Its part of the integral in (2).</summary>
    public double Area => Mode.Throughput * (EndS - StartS);
}
