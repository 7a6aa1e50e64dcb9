using System.Numerics;
using System.Text;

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
    [InlineData("# im,re\n0.2,1.5\n-3,-0.25\n40,0.001")]
    [InlineData("% snr imag real\n9,0.2,1.5\n9,-3,-0.25\n9,40,0.001")]
    [InlineData("# real and imag\n0 1.5 0.2\n1 -0.25 -3\n2 0.001 40")]
    [InlineData("# estimate h\n1.5 0.2\n-0.25 -3\n0.001 40")]
    [InlineData("# phase calibrated, SNR 20 dB\n# snr_db = 20\n1.5 0.2\n-0.25 -3\n0.001 40")]
    [InlineData("re,im\nV,V\n1.5,0.2\n-0.25,-3\n0.001,40")]
    [InlineData("Re (V),Im (V)\n1.5,0.2\n-0.25,-3\n0.001,40")]
    [InlineData("im3,re1,re2,im2,im1,re3\n40,1.5,-0.25,-3,0.2,0.001")]
    [InlineData("label,re,im\n#1,1.5,0.2\n# a remark, of sorts\n%2,-0.25,-3\n//3,0.001,40")]
    [InlineData("antenna,re,im\n#1,1.5,0.2\n#2,-0.25,-3\n#3,0.001,40")]
    [InlineData("A,1.5,0.2\n#2,-0.25,-3\nC,0.001,40")]
    [InlineData("index,re,im\n0,1.5,0.2\n#1,7,7\n2,-0.25,-3\n3,0.001,40")]
    [InlineData("re,im,note\n1.5,0.2,\"a\r\n\r\n# 7,7,\"\"b\"\"\"\n-0.25,-3,a 5\" dish\n0.001,40,\"\"")]
    [InlineData("time,antenna,re,im\n0.1,1,1.5,0.2\n0.2,2,-0.25,-3\n0.3,3,0.001,40")]
    [InlineData("frame,antenna,re,im\n7,2,-0.25,-3\n7,1,1.5,0.2\n7,3,0.001,40")]
    [InlineData("channel,re,im\n36,1.5,0.2\n36,-0.25,-3\n36,0.001,40")]
    [InlineData("Out[3]: array([ 1.5e+00 +0.2j, -2.5e-01 -3.j ,\n  1.0e-03+40.j ], shape=(3,))")]
    [InlineData("The estimate\n[[ 1.5+0.2j]\n [-0.25-3.j]\n [0.001+40.j]]")]
    [InlineData("[\n  [1.5, 0.2],\n  [-0.25, -3],\n  [0.001, 40]\n]")]
    [InlineData("[(1.5+0.2j), np.complex64(-0.25-3j), (0.001+40j),]")]
    [InlineData("[(1.5, 0.2), (-0.25, -3), (0.001, 40)]")]
    public void Each_way_of_writing_an_estimate_gives_the_same(string text) =>
        Assert.All(
            [
                Encoding.UTF8,
                new UTF8Encoding(false),
                Encoding.Unicode,
                Encoding.BigEndianUnicode,
                Encoding.UTF32,
            ],
            encoding => Assert.Equal(
                Expected, Read.Estimate(Read.Bytes([.. encoding.Preamble, .. encoding.GetBytes(text)])).Right()));

    [Theory]
    [InlineData("Realteil;Imaginärteil\n1,5;0,2\n-0,25;-3\n0,001;40")]
    [InlineData("# Größe bei 20 °C – Lauf 1\nre,im,note\n1.5,0.2,Süd\n-0.25,-3,é\n0.001,40,½")]
    public void Names_and_remarks_in_Windows_1252_mean_what_they_do_in_UTF_8(string text) =>
        Assert.Equal(Expected, Read.Estimate(InWindows1252(text)).Right());

    [Theory]
    [InlineData("|h|²\n0.5\n1.5", "powers or decibels")]
    [InlineData("V,°\n0.5,10\n1.5,20", "polar values")]
    [InlineData("re,im\n1.5,0.2\n–0.25,3", "save the file as UTF-8")]
    [InlineData("1.5,0.2\n1\u00A0000.5,3", "save the file as UTF-8")]
    [InlineData("–1.5,0.2\n1.5,3", "save the file as UTF-8")]
    [InlineData("[1.5+0.2j, –0.25-3j]", "save the file as UTF-8")]
    public void Windows_1252_hides_no_doubt_and_is_refused_in_a_number(string text, string mention) =>
        Assert.Contains(mention, Read.Estimate(InWindows1252(text)).Left().Message);

    [Fact]
    public void UTF_16_needs_its_mark() => Assert.All([Encoding.Unicode, Encoding.BigEndianUnicode], encoding =>
        Assert.Contains("saved as UTF-8", Read.Estimate(Read.Bytes(encoding.GetBytes("1.5,0.2"))).Left().Message));

    [Theory]
    [InlineData("# a dish,\"5 inch\nre,im\n1.5,0.2\n-0.25,-3\n# and,\"more\n0.001,40")]
    [InlineData("Run 1\nre;im;note\n1,5;0,2;\"two\r\nlines\"\n-0,25;-3;a 5\" dish\n0,001;40;\"x\"\"\n\"")]
    public void Only_a_quote_that_starts_a_cell_joins_lines(string text) =>
        Assert.Equal(Expected, Read.Estimate(Read.Text(text)).Right());

    [Theory]
    [InlineData("0.5\n1.5\n2\n3")]
    [InlineData("amplitude\n0.5\n1.5\n2\n3")]
    [InlineData("# 0 dB is 1\n# magnitude\n0.5\n1.5\n2\n3")]
    [InlineData("[0.5 1.5 2.  3. ]")]
    [InlineData("[np.float64(0.5), np.float64(1.5), np.int64(2), 3]")]
    [InlineData("Columns 1 through 2\n0.5 1.5\nColumns 3 through 4\n2 3")]
    public void A_real_column_or_a_printed_real_vector_is_gains(string text) =>
        Assert.Equal([0.5, 1.5, 2, 3], Read.Estimate(Read.Text(text)).Right());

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
    [InlineData("[1+2j 3+4j ... 5+6j]", "column 3, is shortened")]
    [InlineData("re im\n0 1.5 0.2\n... ... ...\n9 0.3 0.4", "values are left out")]
    [InlineData("1.5,0.2,first\n0.3,0.4\n0.5,0.6", "line 1, column 3")]
    [InlineData("1.5+2i (first)\n3+4i\n5+6i", "line 1")]
    [InlineData("note,re,im\na,1.5,0.2\nb,0.3,0.4\nTotal,1.8,0.6", "line 4, column 1, is \"Total\"")]
    [InlineData("Saved\r# name: h\r# type: scalar\r1\r# name: snr\r# type: scalar\r20", "the arrays h, snr")]
    [InlineData("7\n# name: h\n# type: scalar\n1", "line 1, is outside any variable")]
    [InlineData("0,1\n512,-300", "column numbers or values")]
    [InlineData("% abs(h) angle(h)\n1.5 0.2\n0.3 0.4", "polar")]
    [InlineData("# magnitude, then phase, for each antenna\n1.5 0.2 0.3 0.4", "line 1 suggests polar")]
    [InlineData("Gains in dB\n1.5\n2.5", "decibels")]
    [InlineData("power\n1.5\n2.5", "powers")]
    [InlineData("re,im\ndB,deg\n1.5,20", "the unit of column 1 is \"dB\"")]
    [InlineData("-3 dB\n-6 dB", "line 1, column 1, is \"-3 dB\"")]
    [InlineData("re1,re2,im1,im3\n1,2,3,4", "\"re2\"")]
    [InlineData("re,im\n1.5,\"0.2\" 7", "line 2, column 2")]
    [InlineData("re,im,note\n1.5,0.2,\"open\n0.3,0.4,x", "line 2, is the start of a quoted cell")]
    [InlineData("antenna,re,im\n0,1,2\n1,3,4\n0,5,6\n1,7,8", "uavam batch")]
    [InlineData("Columns 1 through 2\n1+2i 3+4i\n5+6i 7+8i", "line 3, is not part of one wrapped row")]
    [InlineData("# name: h\n# type: matrix\n# rows: 3\n# columns: 1\n1\n2", "is 2 values")]
    [InlineData("re,im\n", "without numbers")]
    [InlineData("", "without numbers")]
    [InlineData("\u0001\u0002\u0003\0\0", "binary")]
    public void A_doubtful_file_is_refused_with_its_place_and_cause(string text, string mention)
    {
        var message = Read.Estimate(Read.Text(text)).Left().Message;
        Assert.StartsWith("h.csv", message);
        Assert.Contains(mention, message);
    }

    [Theory]
    [InlineData("1+2i\n", 4096, null)]
    [InlineData("1+2i,", 4096, null)]
    [InlineData("1+2i\n", 4097, "at most 4096 antennas")]
    [InlineData("1+2i,", 4097, "at most 4096 antennas")]
    [InlineData("1.5,", 100_000, "at most 4096 antennas")]
    [InlineData("1", 600_000, "line 1, is too long")]
    public void The_limits_hold(string piece, int count, string? mention)
    {
        var result = Read.Estimate(Read.Text(string.Concat(Enumerable.Repeat(piece, count))));
        Assert.Contains(
            mention ?? "4096",
            result.Match(estimate => $"{estimate.Count}", error => mention is null ? string.Empty : error.Message));
    }

    private static IO.InputFile InWindows1252(string text) =>
        Read.Bytes(CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes(text));
}
