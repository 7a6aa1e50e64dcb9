using FsCheck.Xunit;

namespace UavAm.Tests;

/// <summary>
/// A property with a fixed seed, which FsCheck prints on failure. UAVAM_SEED and UAVAM_CASES choose another seed and
/// more cases.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SeededPropertyAttribute : PropertyAttribute
{
    public SeededPropertyAttribute(int cases = 60)
    {
        Replay = $"({Seed},11400714819323198485)";
        MaxTest = CasesOr(cases);
        Arbitrary = [typeof(RandomLinks)];
    }

    public static int Seed =>
        int.TryParse(Environment.GetEnvironmentVariable("UAVAM_SEED"), out var seed) ? seed : 2204;

    public static int CasesOr(int usual) =>
        int.TryParse(Environment.GetEnvironmentVariable("UAVAM_CASES"), out var cases) ? cases : usual;
}
