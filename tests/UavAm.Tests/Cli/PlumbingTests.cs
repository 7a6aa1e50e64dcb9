using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using UavAm.Operations;

namespace UavAm.Tests;

/// <summary>The command's rows, random numbers and names.</summary>
public class PlumbingTests
{
    [Fact]
    public void A_csv_row_quotes_what_it_must_and_keeps_a_formula_as_text()
    {
        Field[] row =
            ["plain", "a,b", "say \"so\"", " lead", "two\nlines", "cr\rhere", "=1+1", "-x", Field.None, -1e-7];
        var text = new StringWriter();
        new Operations.Rows(["é"], [row]).WriteCsv(text);
        Assert.Equal(
            "é\nplain,\"a,b\",\"say \"\"so\"\"\",\" lead\",\"two\nlines\",\"cr\rhere\",'=1+1,'-x,,-1E-07\n",
            text.ToString());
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
        Assert.Equal(16, names.Length);
        Assert.All(names, name => Assert.Matches($@"Usage:\s+\S+ {name} ", uavam.Run($"{name} --help").Succeeds().Out));
    }
}
