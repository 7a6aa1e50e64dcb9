using System.Numerics;
using System.Text;
using UavAm.IO;

namespace UavAm.Tests;

/// <summary>
/// Damages every sample at random. Each parser must give a value or a typed error, in bounded memory.
/// </summary>
public class FuzzTests
{
    // All that one reading allocates, whether or not it is kept.
    private const int FixedBytes = 1 << 20;
    private const int BytesPerByte = 1000;

    private static readonly string[] Variables = ["h", "H", "channel.h", "cube", "acf", "n"];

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

    [SeededProperty(8000)]
    public void No_damage_makes_a_parser_throw(FsCheck.DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var file = Samples[random.Next(Samples.Length)];
        var bytes = Enumerable
            .Range(0, random.Next(1, 5))
            .Aggregate(File.ReadAllBytes(file), (damaged, _) => Damage(damaged, random));
        if (file.EndsWith(".json", StringComparison.Ordinal))
        {
            var json = Encoding.UTF8.GetString(bytes);
            Bounded(() => ScenarioJson.Read(json).IfLeft(error => Assert.IsType<InvalidInput>(error)));
            Bounded(() => PlanJson.Read(json).IfLeft(error => Assert.IsType<InvalidInput>(error)));
            return;
        }

        if (file.EndsWith(".sigmf-meta", StringComparison.Ordinal))
        {
            Bounded(() => BadFileException
            .Catch<SigMfMetadata>(file, () => SigMfMetadata.Parse(bytes, file))
            .IfLeft(NamesFile));
            return;
        }

        var variable = Path.GetFileName(file).StartsWith("several", StringComparison.Ordinal)
            ? Variables[random.Next(Variables.Length)]
            : null;
        int? antennas = random.Next(2) == 0 ? null : 1 << random.Next(4);
        Bounded(() => Read.Estimate(Input(), antennas).Match(IsFinite, NamesFile));
        Bounded(() => Read.Batch(Input(), antennas).Match(rows => rows.ForEach(IsFinite), NamesFile));
        Bounded(() => Read.Acf(Input()).IfLeft(NamesFile));

        InputFile Input() => InputFile.Of(new MemoryStream(bytes), file, variable);

        void NamesFile(PlanError error) => Assert.StartsWith(file, error.Message);

        void Bounded(Action read)
        {
            // PureHDF reserves whatever a damaged length claims, so only the other parsers have a bound.
            var isHdf5 = file.EndsWith("-73.mat", StringComparison.Ordinal) || file.Contains("-73-");
            var allowed = isHdf5 ? long.MaxValue : FixedBytes + BytesPerByte * bytes.Length;

            // The first run also pays for what a parser sets up once.
            var allocated = Allocated(read);
            Assert.True(allocated <= allowed || Allocated(read) <= allowed, $"{allocated} bytes for {file}");
        }
    }

    internal static byte[] Damage(byte[] bytes, Random random)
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

    internal static long Allocated(Action read)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        read();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static void IsFinite(ValueList<Complex> estimate) =>
        Assert.All(estimate, h => Assert.True(Complex.IsFinite(h)));
}
