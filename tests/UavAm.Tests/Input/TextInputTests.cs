using System.Numerics;
using System.Text;
using UavAm.Cli;

namespace UavAm.Tests;

public class TextInputTests
{
    private static readonly ValueList<Complex> Expected = [new(1.5, 0.2), new(-0.25, -3), new(0.001, 40)];

    [Theory]
    [InlineData("1.5+0.2i\n-0.25-3i\n1e-3+4E+1i")]
    [InlineData("1.5 + 0.2j, -0.25 - 3j, 0.001 + 40j,\n")]
    [InlineData("   1.5 + 0.2i  -0.25 - 3.0i   0.001 +40.0i\n")]
    [InlineData("(1.5+0.2j) (-0.25-3j)\t(0.001+40j)")]
    [InlineData("(1.5,0.2),(-0.25,-3),(0.001,40)")]
    [InlineData("( 1.5, 0.2 )\r( -0.25, -3 )\r( 0.001, 40 )\r")]
    [InlineData("\"(1.5,0.2)\"\n\"(-0.25,-3)\"\n\"(0.001,40)\"")]
    [InlineData("(1,5;0,2);(-0,25;-3);(0,001;40)")]
    [InlineData("1.5+0.2i\t−0.25−3i\t1e−3+40i")]
    [InlineData("(1.5+0.2j)\n(-0.25+-3j)\n(0.001+40j)")]
    [InlineData("1,5+0,2i\n-0,25-3i\n0,001+40i")]
    [InlineData("1,5+0,2i;-0,25-3i;0,001+40i")]
    [InlineData("[1.5+0.2j, -0.25-3j, 0.001+40j]")]
    [InlineData("h = [1.5+0.2i; -0.25-3i; 0.001+40i];")]
    [InlineData("[ 1.5 +0.2j -0.25 -3.j\n  0.001+40.j ]")]
    [InlineData("h =\n\n  Columns 1 through 2\n\n   1.5 + 0.2i  -0.25 - 3i\n\n  Column 3\n\n   0.001 +40i\n")]
    [InlineData("# Created by Octave\n# rows: 1\n (1.5,0.2) (-0.25,-3) (0.001,40)\n")]
    [InlineData("1.5,0.2\n-0.25,-3\n0.001,40")]
    [InlineData("1.5,0.2,-0.25,-3,0.001,40")]
    [InlineData(" 1.5   0.2\n\n -0.25  -3\n 0.001 40\n\n")]
    [InlineData("1,5 0,2\n-0,25 -3\n0,001 40")]
    [InlineData("1,5\t0,2\r\n-0,25\t-3\r\n0,001\t40\r\n\t\r\n")]
    [InlineData("\"1,5\",\"0,2\"\n\"-0,25\",\"-3\"\n\"0,001\",\"40\"")]
    [InlineData("sep=;\nRE;IM\n1,5;0,2;\n-0,25;-3;\n0,001;40;")]
    [InlineData("Flight 7, 2026-03-01\nExported,12\n\nImag,Real,Note\n0.2,1.5,ok\n-3,-0.25,\n40,0.001,\"a, b\"")]
    [InlineData("% estimate\nRe(h) Im(h)\n1.5 0.2\n// second\n-0.25 -3\n0.001 40")]
    [InlineData("#,I,Q\n1,1.5,0.2\n2,-0.25,-3\n3,0.001,40")]
    [InlineData("i,re,im\n1,1.5,0.2\n2,-0.25,-3\n3,0.001,40")]
    [InlineData("re1,im1,re2,im2,re3,im3\n1.5,0.2,-0.25,-3,0.001,40")]
    [InlineData("re im\n0 1.5 0.2\n1 -0.25 -3\n2 0.001 40")]
    [InlineData("0,1.5,0.2\n1,-0.25,-3\n2,0.001,40")]
    [InlineData(",0,1\n0,1.5,0.2\n1,-0.25,-3\n2,0.001,40")]
    [InlineData(",0\n0,(1.5+0.2j)\n1,(-0.25-3j)\n2,(0.001+40j)")]
    [InlineData(",0,1,2\n0,(1.5+0.2j),(-0.25-3j),(0.001+40j)")]
    [InlineData("0,1,2\n(1.5+0.2j),(-0.25-3j),(0.001+40j)")]
    [InlineData("1;1.5+0.2i\n2;-0.25-3i\n3;0.001+40i")]
    [InlineData("A,1.5,0.2\nB,-0.25,-3\nC,0.001,40")]
    [InlineData("28 GHz hover test\nh\n1.5+0.2i\n-0.25-3i\n0.001+40i")]
    [InlineData("Hover test 3\n1.5 0.2\n-0.25 -3\n0.001 40")]
    [InlineData("Hover test\n1.5 0.2\n-0.25 -3\n0.001 40")]
    [InlineData("Hover test,,\n,,\n,1.5,0.2\n,-0.25,-3\n,0.001,40")]
    [InlineData("h,,Remarks\n1.5+0.2i,0,checked\n-0.25-3i,1,\n0.001+40i,2,late")]
    [InlineData("h,\n1.5+0.2i,0\n-0.25-3i,1\n0.001+40i,2")]
    [InlineData("h1,h2,h3\n1.5+0.2i,-0.25-3i,0.001+40i")]
    public void Each_way_of_writing_an_estimate_gives_the_same(string text) =>
        Assert.All(
            [
                Encoding.UTF8,
                new UTF8Encoding(false),
                Encoding.Unicode,
                Encoding.BigEndianUnicode,
                new UnicodeEncoding(false, false),
                Encoding.UTF32,
            ],
            encoding => Assert.Equal(Expected, Estimate([.. encoding.Preamble, .. encoding.GetBytes(text)]).Right()));

    [Theory]
    [InlineData("1,5511\n-0,4685", "line 1, is ambiguous: its commas")]
    [InlineData("1,5511,0,1561\n-0,4685,0,3031", "its commas")]
    [InlineData("re,im\n1,5511,0,1561\n-0,4685,0,3031", "line 2, column 3")]
    [InlineData("0,0.5\n1,0.25\n2,0.1", "index or a real part")]
    [InlineData("0,1\n1.5,0.2\n0.3,0.4", "column numbers or values")]
    [InlineData("1,1.5+2i,3+4i", "column 1 is real")]
    [InlineData("1.5,0.2,7.1\n0.3,0.4,7.2", "do not pair up")]
    [InlineData("magnitude,phase\n1.5,0.2", "magnitudes")]
    [InlineData("gain_db\n1.5\n2.5", "decibels")]
    [InlineData("index;re\n1;1,5\n2;0,3", "the other is missing")]
    [InlineData("h1,h2\n1+2i,abc", "line 2, column 2")]
    [InlineData("1.5,\n0.3,", "the other is missing")]
    [InlineData(",1.5\n,0.3", "the other is missing")]
    [InlineData("1.5,0.2\n(0.25),0.4", "line 2, column 1")]
    [InlineData("a,b\n1.5,0.2", "not named re and im")]
    [InlineData("1+2i,3+4i\n5+6i,7+8i", "uavam batch")]
    [InlineData("1.5+0.2x\n3+4i\n5+6i", "line 1, column 1")]
    [InlineData("1.5,abc\n0.3,0.4\n0.5,0.6", "line 1, column 2")]
    [InlineData("abc,0.2\n0.3,0.4\n0.5,0.6", "line 1, column 1")]
    [InlineData("1.5\n0.3,0.4\n0.5,0.6", "line 1 has no imaginary part")]
    [InlineData("1+2i,,3+4i", "line 1 has no value: column 2")]
    [InlineData("h\n1+2i\n\"\"\n3+4i", "line 3 has no value")]
    [InlineData("1+2i\n#N/A\n3+4i", "line 2 is not finite")]
    [InlineData("#DIV/0!,0.2\n0.3,0.4\n0.5,0.6", "line 1 is not finite")]
    [InlineData("(nan+nanj)\n(3+4j)", "line 1 is not finite")]
    [InlineData("Inf + 0.2i\n3 + 4i", "line 1 is not finite")]
    [InlineData("1+2i\n1e999+2i", "line 2 is not finite")]
    [InlineData("1.5;0.2\n1,234;0.4", "line 2, column 1")]
    [InlineData("1.5,0.2\n0.3,0.4\nTotal,0.6", "line 3, column 1")]
    [InlineData("h =\n   1.0e-03 *\n   1.5 + 0.2i\n   0.3 + 0.4i", "line 2, is a common factor")]
    [InlineData("[1+2j 3+4j ... 5+6j]", "column 3")]
    [InlineData("re,im\n", "without numbers")]
    [InlineData("", "without numbers")]
    [InlineData("\u0001\u0002\u0003\0\0", "binary")]
    public void A_doubtful_file_is_refused_with_its_place_and_cause(string text, string mention)
    {
        var message = Estimate(Encoding.UTF8.GetBytes(text)).Left().Message;
        Assert.StartsWith("h.csv", message);
        Assert.Contains(mention, message);
    }

    [Theory]
    [InlineData("0,1\n2,0.999\n1500,0.2")]
    [InlineData("0;1\n2;0,999\n1500;0,2")]
    [InlineData("Hover test\n0 1\n2 0.999\n1500 0.2")]
    [InlineData("Correlation,Age (s)\n1,0\n0.999,0.002\n0.2,1.5")]
    [InlineData("Lag [µs]\tC\n0\t1\n2000\t0.999\n1.5e6\t0.2")]
    [InlineData(",age_ms,acf\n0,0,1\n1,2,0.999\n2,1500,0.2")]
    [InlineData("1 0 1\n2 2 0.999\n3 1500 0.2")]
    public void Each_way_of_writing_an_ACF_gives_the_same(string text) =>
        Assert.Equal([new(0, 1), new(2, 0.999), new(1500, 0.2)], Acf(Encoding.UTF8.GetBytes(text)).Right());

    [Theory]
    [InlineData("0\t1\n2\t0.999\n1,500\t0.2", "line 3, column 1")]
    [InlineData("0,1\n2,0,999\n30,0,2\n40,0,1", "decimal comma")]
    [InlineData("0,1\n5,0.9\n4,0.8", "line 3: age_ms is 4")]
    [InlineData("age,c\n0,1\n5,98.5", "line 3: correlation is 98.5")]
    [InlineData("0,1\n5,\n6,0.5", "line 2 has no correlation")]
    [InlineData("age_min,c\n0,1\n5,0.9", "its unit")]
    public void A_doubtful_ACF_is_refused(string text, string mention) =>
        Assert.Contains(mention, Acf(Encoding.UTF8.GetBytes(text)).Left().Message);

    [Theory]
    [InlineData("1+2i\n", 4096, null)]
    [InlineData("1+2i,", 4096, null)]
    [InlineData("1+2i\n", 4097, "at most 4096 antennas")]
    [InlineData("1+2i,", 4097, "at most 4096 antennas")]
    [InlineData("1.5,", 100_000, "at most 4096 antennas")]
    [InlineData("1", 600_000, "line 1, is too long")]
    public void The_limits_hold(string piece, int count, string? mention)
    {
        var result = Estimate(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(piece, count))));
        Assert.Contains(
            mention ?? "4096",
            result.Match(estimate => $"{estimate.Count}", error => mention is null ? string.Empty : error.Message));
    }

    internal static LanguageExt.Either<PlanError, ValueList<Complex>> Estimate(
        byte[] bytes,
        string name = "h.csv") =>
        BadFileException.Catch(() => ChannelFile.Read(Sheets.Read(new MemoryStream(bytes), name)));

    internal static LanguageExt.Either<PlanError, ValueList<AcfRow>> Acf(byte[] bytes) =>
        BadFileException.Catch(() => AcfFile.Read(Sheets.Read(new MemoryStream(bytes), "acf.csv")));
}
