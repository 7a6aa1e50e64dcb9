namespace UavAm.Simulation;

/// <summary>
/// (9) cannot err while the noise stays within half the distance to the nearest point. A symbol's floor is the energy
/// of CN(0, 1) noise that reaches that circle, and the chance of more is exp(−floor).
/// </summary>
internal sealed class NoiseFloors
{
    public NoiseFloors(OperatingPoint point)
    {
        var symbols = point.Constellation.Points;
        var radii = Clearance.RadiiOf(point.Constellation);
        Energies = [.. radii.Select((radius, label) => radius * radius / point.CombinedVariance(symbols[label]))];
        Least = Energies.Min();
        MeanChance = Math.Exp(-Least) * Enumerable.Range(0, symbols.Count).Average(ShareOf);
    }

    /// <summary>The floors, in label order.</summary>
    public double[] Energies { get; }

    public double Least { get; }

    public double MeanChance { get; }

    /// <summary>A symbol's chance over the greatest of them.</summary>
    public double ShareOf(int label) => Math.Exp(Least - Energies[label]);
}
