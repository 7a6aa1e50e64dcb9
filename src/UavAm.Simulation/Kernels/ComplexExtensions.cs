namespace UavAm.Simulation;

internal static class ComplexExtensions
{
    /// <summary>|z|².</summary>
    public static double Norm(this Complex z) => z.Real * z.Real + z.Imaginary * z.Imaginary;
}
