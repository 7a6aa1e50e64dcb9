namespace UavAm.Model;

/// <summary>A stretch of the frame with one modulation or MCS, and one power.</summary>
/// <param name="StartS">The age at which it starts.</param>
/// <param name="EndS">The age at which it ends.</param>
/// <param name="Rate">Bits per symbol, before any coding.</param>
/// <param name="PowerDbm">The transmit power.</param>
/// <param name="Mode">For a coded step, its MCS index.</param>
/// <param name="CodeRate">For a coded step, the share of its bits that is data. A message does not carry it.</param>
public readonly record struct PlanStep(
    double StartS, double EndS, int Rate, double PowerDbm, int? Mode = null, double? CodeRate = null);
