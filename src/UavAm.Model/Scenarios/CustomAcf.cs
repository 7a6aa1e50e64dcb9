namespace UavAm.Model;

/// <summary>A user's own autocorrelation.</summary>
/// <param name="CorrelationAtAgeS">C at an age in seconds: a pure function. Outside 0 to 1 it counts as 0.</param>
/// <param name="DipsS">
/// Every age at which C stops falling and starts to rise; empty if it never rises.
/// Samples alone could miss a dip, so the planner is told.
/// </param>
public sealed record CustomAcf(Func<double, double> CorrelationAtAgeS, ValueList<double> DipsS);
