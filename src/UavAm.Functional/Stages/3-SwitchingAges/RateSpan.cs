namespace UavAm.Functional;

/// <summary>A stretch of ages with one mode, such as one piece of R(t) in (6).</summary>
/// <param name="Mode">The mode's place among the problem's solvers.</param>
/// <param name="Throughput">What a symbol of it adds to the average rate.</param>
/// <param name="Staleness">The most that it tolerates at maximum power.</param>
/// <param name="StartS">The age at which the stretch starts.</param>
/// <param name="EndS">The age at which it ends.</param>
internal readonly record struct RateSpan(int Mode, double Throughput, double Staleness, double StartS, double EndS)
{
    /// <summary>Its part of the integral in (2).</summary>
    public double Area => Throughput * (EndS - StartS);
}

/// <summary>How long a mode lasts at maximum power.</summary>
/// <param name="Whole">From the start of sending to that age, rounded down to the slots.</param>
/// <param name="AgeS">t_n − T_e of (6).</param>
internal readonly record struct ModeAge(RateSpan Whole, double AgeS);
