namespace UavAm.Model;

/// <summary>What the air takes from a link. Two are equal if they come to the same.</summary>
/// <param name="CarrierGhz">The carrier.</param>
/// <param name="GivenDbPerKm">Null for the oxygen's, which then follows the carrier.</param>
internal readonly record struct AirLoss(double CarrierGhz, double? GivenDbPerKm)
{
    private const double FirstGhz = 52;

    // 3GPP TR 38.901, Table 7.6.1-1: one for each gigahertz, joined by straight lines.
    private static readonly double[] OxygenTable =
        [0, 1, 2.2, 4, 6.6, 9.7, 12.6, 14.6, 15, 14.6, 14.3, 10.5, 6.8, 3.9, 1.9, 1, 0];

    public double DbPerKm => GivenDbPerKm ?? OxygenDbPerKm;

    public bool IsOxygens => DbPerKm == OxygenDbPerKm;

    private double OxygenDbPerKm => CarrierGhz - FirstGhz is var place && place > 0 && place < OxygenTable.Length - 1
        ? double.Lerp(OxygenTable[(int)place], OxygenTable[(int)place + 1], place % 1)
        : 0;

    /// <summary>A loss that is just the oxygen's at this carrier does not hold for another carrier.</summary>
    public AirLoss FollowingCarrier() => IsOxygens ? this with { GivenDbPerKm = null } : this;

    public bool Equals(AirLoss other) => CarrierGhz.Equals(other.CarrierGhz) && DbPerKm.Equals(other.DbPerKm);

    public override int GetHashCode() => HashCode.Combine(CarrierGhz, DbPerKm);
}
