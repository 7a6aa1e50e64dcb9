namespace UavAm.Functional;

/// <summary>What the drone sends at one age. The default is silence.</summary>
/// <param name="Rate">Bits per symbol, or 0 for silence.</param>
/// <param name="PowerDbm">The transmit power. It has no meaning in silence.</param>
/// <param name="Mode">For a coded step, its MCS index.</param>
public readonly record struct Transmission(int Rate, double PowerDbm, int? Mode = null)
{
    /// <summary>Whether nothing is sent.</summary>
    public bool IsSilent => Rate == 0;
}
