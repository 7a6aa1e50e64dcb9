namespace UavAm.Certify;

/// <summary>What the checker found for one step: its bound at its end, with the worst correlation so far.</summary>
/// <param name="Step">Its place among the steps, from 0.</param>
/// <param name="BoundLow">The bound is at least this.</param>
/// <param name="BoundHigh">It is at most this, at every age of the step.</param>
/// <param name="MinSinrDb">For a coded step, the SINR that its MCS was taken to need, with the margin.</param>
public readonly record struct StepBound(int Step, double BoundLow, double BoundHigh, double? MinSinrDb);
