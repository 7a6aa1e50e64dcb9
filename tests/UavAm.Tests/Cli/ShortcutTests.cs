using System.Globalization;
using System.Numerics;
using CsvHelper;
using CsvHelper.Configuration;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using UavAm.Cli;

namespace UavAm.Tests;

/// <summary>The command's shortcuts, each against the plain way.</summary>
public class ShortcutTests
{
    [SeededProperty(40)]
    public void A_number_is_written_as_the_runtime_writes_it(int seed)
    {
        var random = new Random(seed);
        for (var i = 0; i < 5000; i++)
        {
            var usual = Math.Pow(10, 22 * random.NextDouble() - 6);
            var rounded = usual.ToString($"e{random.Next(17)}", CultureInfo.InvariantCulture);
            WritesAsTheRuntime(usual);
            WritesAsTheRuntime(double.Parse(rounded, CultureInfo.InvariantCulture));
            WritesAsTheRuntime(Math.ScaleB(random.NextInt64(1L << random.Next(1, 54)), -random.Next(60)));
            WritesAsTheRuntime(BitConverter.Int64BitsToDouble(random.NextInt64(2, 0x7FEF_FFFF_FFFF_FFFF)));
        }
    }

    [Fact]
    public void So_are_the_powers_of_two_and_of_ten()
    {
        WritesAsTheRuntime(0);
        Assert.All(Enumerable.Range(-70, 140), power => WritesAsTheRuntime(Math.ScaleB(1, power)));
        Assert.All(Enumerable.Range(-20, 40), power => WritesAsTheRuntime(Math.Pow(10, power)));
    }

    [Fact]
    public void CsvHelper_reads_back_what_is_written()
    {
        string[] texts = ["plain", "a,b", "say \"so\"", " lead", "trail ", "two\nlines", "cr\rhere", "é ‖h‖²"];
        var line = new StringWriter();
        CsvOutput.WriteRow(line, [.. texts.Select(text => (Field)text), Field.None, 1.5]);
        var trimming = new CsvConfiguration(CultureInfo.InvariantCulture) { TrimOptions = TrimOptions.Trim };
        using var parser = new CsvParser(new StringReader(line.ToString()), trimming);
        Assert.True(parser.Read());
        Assert.Equal([.. texts, string.Empty, "1.5"], parser.Record!);
    }

    [Fact]
    public void Rayleigh_estimates_are_MathNets_normal_numbers()
    {
        var part = new Normal(0, Math.Sqrt(0.5), new Xoshiro256StarStar(7));
        var drawn = RayleighEstimates.Draw(count: 100, antennas: 3, seed: 7).SelectMany(estimate => estimate.Right());
        Assert.Equal(Enumerable.Range(0, 300).Select(_ => new Complex(part.Sample(), part.Sample())), drawn);
    }

    [Fact]
    public void Each_command_answers_to_its_name_in_the_help()
    {
        using var uavam = new Sandbox();
        var listed = uavam.Run("--help").Out.Split("Commands:")[1].Split('\n');
        string[] names = [.. listed.Where(line => line is [' ', ' ', not ' ', ..]).Select(line => line.Split(' ')[2])];
        Assert.Equal(12, names.Length);
        Assert.All(names, name => Assert.Matches($@"Usage:\s+\S+ {name} ", uavam.Run($"{name} --help").Succeeds().Out));
    }

    private static void WritesAsTheRuntime(double near)
    {
        Span<char> text = stackalloc char[ShortestDecimal.MostLength];
        foreach (var value in (ReadOnlySpan<double>)[near, -near, Math.BitDecrement(near), Math.BitIncrement(near)])
        {
            var length = ShortestDecimal.Write(value, text);
            Assert.Equal(value.ToString(CultureInfo.InvariantCulture), new string(text[..length]));
        }
    }
}
