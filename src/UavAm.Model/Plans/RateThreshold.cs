namespace UavAm.Model;

/// <summary>How long one mode lasts at maximum power.</summary>
/// <param name="Rate">n, in bits per symbol before any coding.</param>
/// <param name="Correlation">C_n of (5), the least correlation at which it meets the threshold.</param>
/// <param name="AgeS">t_n − T_e of (6), the age at which the channel first falls to C_n, or the horizon.</param>
/// <param name="Mode">For an MCS, its number.</param>
/// <param name="CodeRate">For an MCS, the share of its bits that is data.</param>
public readonly record struct RateThreshold(
    int Rate, Correlation Correlation, double AgeS, int? Mode = null, double? CodeRate = null);
