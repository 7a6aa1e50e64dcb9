using System.Numerics;
using System.Text;
using LanguageExt;
using UavAm.IO;

namespace UavAm.Tests;

/// <summary>The readers, on text and on the samples. Any scale will do here.</summary>
internal static class Read
{
    public static InputFile Text(string text, string name = "h.csv") => Bytes(Encoding.UTF8.GetBytes(text), name);

    public static InputFile Bytes(byte[] bytes, string name = "h.csv") => InputFile.Of(new MemoryStream(bytes), name);

    public static InputFile Sample(string file) => InputFile.At(Repository.PathOf($"tests/inputs/{file}"));

    public static Either<PlanError, ValueList<Complex>> Estimate(InputFile file, int? antennas = null) =>
        ChannelFile.ReadEstimate(file, Options(antennas)).Map(reading => reading.Value);

    public static Either<PlanError, ValueList<AcfRow>> Acf(InputFile file) =>
        AcfFile.Read(file).Map(reading => reading.Value);

    /// <summary>Every estimate, or the first error.</summary>
    public static Either<PlanError, List<ValueList<Complex>>> Batch(InputFile file, int? antennas = null) =>
        ChannelFile.OpenBatch(file, Options(antennas)).Bind<List<ValueList<Complex>>>(batch =>
        {
            using (batch)
            {
                var rows = batch.ReadAll().ToList();
                return rows.Lefts().FirstOrDefault() is { } error ? error : rows.Rights().ToList();
            }
        });

    public static void Same(IEnumerable<Complex> expected, IEnumerable<Complex> actual) =>
        Assert.Equal(expected, actual, (one, other) => (one - other).Magnitude < 1e-6);

    public static void Same(IEnumerable<IEnumerable<Complex>> expected, List<ValueList<Complex>> actual)
    {
        Assert.Equal(expected.Select(row => row.Count()), actual.Select(row => row.Count));
        Same(expected.SelectMany(row => row), actual.SelectMany(row => row));
    }

    public static IEnumerable<IEnumerable<Complex>> Case1Times(params double[] factors) =>
        factors.Select(factor => Channel.Case1.Select(h => h * factor));

    /// <summary>An .npy file of doubles, real or in pairs.</summary>
    public static byte[] Npy(string type, bool isFortran, IEnumerable<long> shape, IEnumerable<double> numbers)
    {
        var dimensions = string.Concat(shape.Select(length => $"{length},"));
        var header = $"{{'descr': '{type}', 'fortran_order': {isFortran}, 'shape': ({dimensions})}}";
        byte[] start = [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header)];
        return [.. start, .. numbers.SelectMany(BitConverter.GetBytes)];
    }

    private static ChannelOptions Options(int? antennas) => new() { Antennas = antennas, KeepScale = true };
}
