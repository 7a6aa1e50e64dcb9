namespace UavAm.Functional;

/// <summary>
/// (11), the chance that the detector prefers one other point to the sent one (docs/mathematics.md §2).
/// </summary>
internal static class Pairwise
{
    /// <summary>Q(√(a |s − ŝ|² / (2b |s|² + 2))).</summary>
    public static double Error(Reception at, double distance, double energy) =>
        Special.Q(distance * ArgumentPerDistance(at, energy));

    /// <summary>The factor of Q's argument that is the same for all pairs with one sent symbol.</summary>
    public static double ArgumentPerDistance(Reception at, double energy)
    {
        var spread = 2 * at.Smear * energy + 2;
        return Math.Sqrt(at.Signal / spread);
    }
}
