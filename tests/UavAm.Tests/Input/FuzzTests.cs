using System.Text;

namespace UavAm.Tests;

/// <summary>
/// Damages every sample at random. Each parser must give a value or a typed error, in bounded memory.
/// </summary>
public class FuzzTests
{
    private static readonly string[] Samples =
    [
        .. Directory
            .GetFiles(Repository.PathOf("tests/inputs"), "*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) is not (".md" or ".py"))
            .Order(StringComparer.Ordinal),
        Repository.PathOf("tests/fixtures/v1/plan.json"),
        Repository.PathOf("tests/fixtures/v1/scenario.json"),
    ];

    private static readonly byte[][] Splinters =
    [
        .. "\"|,|;|\t|\n|\r|(|)|[|]|{|}|-|+|i|e|.|#|0|9e999|nan|null|\\u|\u2212| |re,im|:|\uFEFF"
            .Split('|')
            .Select(Encoding.UTF8.GetBytes),
        [255, 255, 255, 127],
        [0, 0, 0, 0],
    ];

    [SeededProperty(4000)]
    public void No_damage_makes_a_parser_throw(FsCheck.DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var file = Samples[random.Next(Samples.Length)];
        var bytes = Enumerable
            .Range(0, random.Next(1, 5))
            .Aggregate(File.ReadAllBytes(file), (damaged, _) => Damage(damaged, random));
        var before = GC.GetAllocatedBytesForCurrentThread();
        if (file.EndsWith(".json", StringComparison.Ordinal))
        {
            ScenarioJson.Read(Encoding.UTF8.GetString(bytes)).IfLeft(error => Assert.IsType<InvalidInput>(error));
            PlanJson.Read(Encoding.UTF8.GetString(bytes)).IfLeft(error => Assert.IsType<InvalidInput>(error));
        }
        else
        {
            TextInputTests
                .Estimate(bytes, file)
                .Match(
                    estimate => Assert.All(estimate, h => Assert.True(System.Numerics.Complex.IsFinite(h))),
                    error => Assert.StartsWith(file, error.Message));
            TextInputTests.Acf(bytes).IfLeft(error => Assert.StartsWith("acf.csv", error.Message));
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 300e6);
    }

    private static byte[] Damage(byte[] bytes, Random random)
    {
        var at = random.Next(bytes.Length + 1);
        var splinter = Splinters[random.Next(Splinters.Length)];
        return random.Next(6) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. splinter, .. bytes[at..]],
            2 => [.. bytes[..at], .. bytes[Math.Min(at + random.Next(1, 9), bytes.Length)..]],
            3 => [.. bytes[..at], .. splinter, .. bytes[Math.Min(at + splinter.Length, bytes.Length)..]],
            _ => [.. bytes.Select((each, i) => i == at ? (byte)(each ^ (1 << random.Next(8))) : each)],
        };
    }
}
