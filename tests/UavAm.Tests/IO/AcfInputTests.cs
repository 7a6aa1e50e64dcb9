using System.Text;

namespace UavAm.Tests;

public class AcfInputTests
{
    private const string InMs = "0,1\n2,0.999\n1500,0.2";
    private const string InUs = "0,1\n2000,0.999\n1500000,0.2";
    private const string InS = "0,1\n0.002,0.999\n1.5,0.2";

    private static readonly ValueList<AcfRow> Expected = [new(0, 1), new(2, 0.999), new(1500, 0.2)];

    [Theory]
    [InlineData(InMs)]
    [InlineData("0;1\n2;0,999\n1500;0,2")]
    [InlineData("Hover test\n0 1\n2 0.999\n1500 0.2")]
    [InlineData("Correlation,Age (s)\n1,0\n0.999,0.002\n0.2,1.5")]
    [InlineData("Lag [µs]\tC\n0\t1\n2000\t0.999\n1.5e6\t0.2")]
    [InlineData(",age_ms,acf\n0,0,1\n1,2,0.999\n2,1500,0.2")]
    [InlineData("1 0 1\n2 2 0.999\n3 1500 0.2")]
    [InlineData("time,c\n" + InMs)]
    [InlineData("agems,c\n" + InMs)]
    [InlineData("Verzögerung [ms],Wert\n" + InMs)]
    [InlineData("ageUs,c\n" + InUs)]
    [InlineData("age (micro-seconds),c\n" + InUs)]
    [InlineData("elapsed_s,c\n" + InS)]
    [InlineData("age,c\nμs,-\n" + InUs)]
    [InlineData("age,c\n[us],[1]\n" + InUs)]
    [InlineData("x,y\n(s),\n" + InS)]
    [InlineData("us,-\n" + InUs)]
    [InlineData("age_us,\n" + InUs)]
    [InlineData("\"# age_us\",\"correlation\"\n" + InUs)]
    [InlineData("# age_us correlation\n" + InUs)]
    [InlineData("% columns: lag (s), C\n" + InS)]
    [InlineData("# correlation,age_us\n1,0\n0.999,2000\n0.2,1500000")]
    [InlineData("# delay_us,rho_hat\n" + InUs)]
    [InlineData("# age,c\n# us,-\n" + InUs)]
    [InlineData("# Hover, times are in microseconds\n" + InUs)]
    [InlineData("// unit: s\nage,c\n" + InS)]
    [InlineData(InUs + "\n# ages in µs")]
    [InlineData("# 30 s of hover, sampled every 5 us\n# time (s): 30\n# results of the second flight\n" + InMs)]
    [InlineData("# the log was in seconds\nage_ms,c\n" + InMs)]
    [InlineData("0,1\n2000 µs,0.999\n1.5s,0.2")]
    [InlineData("age c\n0 ms 1\n2 ms 0.999\n1500 ms 0.2")]
    [InlineData("0 s;1\n0,002 s;0,999\n1,5 s;0,2")]
    [InlineData("0,1.0000001\n2,0.999\n1500,0.2")]
    [InlineData("array([[0.00e+00, 1.00e+00],\n       [2.00e+00, 9.99e-01],\n       [1.50e+03, 2.00e-01]])")]
    [InlineData("# age_s\n[[0, 1], [0.002, 0.999], [1.5, 0.2]]")]
    [InlineData("acf = [0 1\n2 0.999\n1500 0.2];")]
    public void Each_way_of_writing_an_ACF_gives_the_same(string text) =>
        Assert.Equal(Expected, Read.Acf(Read.Text(text)).Right());

    [Theory]
    [InlineData("age,C (%)\n0,100\n2,50")]
    [InlineData("age,C\nms,%\n0,100\n2,50")]
    [InlineData("0,100%\n2,50 %")]
    public void A_correlation_may_be_in_percent(string text) =>
        Assert.Equal([new(0, 1), new(2, 0.5)], Read.Acf(Read.Text(text)).Right());

    [Fact]
    public void An_undecoded_byte_in_a_unit_is_the_sign_that_fits()
    {
        byte[] bytes = [.. "Lag,C\n"u8, 0xB5, .. "s,"u8, 0x97, .. Encoding.ASCII.GetBytes("\n" + InUs)];
        Assert.Equal(Expected, Read.Acf(Read.Bytes(bytes)).Right());
    }

    [Theory]
    [InlineData("0\t1\n2\t0.999\n1,500\t0.2", "line 3, column 1")]
    [InlineData("0,1\n2,0,999\n30,0,2\n40,0,1", "decimal comma")]
    [InlineData("0,1\n5,0.9\n4,0.8", "line 3: age_ms is 4")]
    [InlineData("age,c\n0,1\n5,98.5", "line 3: correlation is 98.5")]
    [InlineData("0,1.00001\n5,0.9", "line 1: correlation")]
    [InlineData("0,1\n5,\n6,0.5", "line 2 has no correlation")]
    [InlineData("age_min,c\n" + InMs, "its unit")]
    [InlineData("ages,c\n" + InMs, "its unit")]
    [InlineData("items,c\n" + InMs, "its unit")]
    [InlineData("Age (?s),c\n" + InMs, "its unit")]
    [InlineData("Age\uFFFDs,c\n" + InMs, "its unit")]
    [InlineData("age,C\uFFFD\n" + InMs, "the heading of the correlation")]
    [InlineData("age (0.1 ms),c\n" + InMs, "its unit")]
    [InlineData("age x10 ms,c\n" + InMs, "its unit")]
    [InlineData("age,c\nslots,-\n" + InMs, "the unit of the age is \"slots\"")]
    [InlineData("age_ms,c\nus,-\n" + InMs, "ms, as in its name")]
    [InlineData("# age_ticks,correlation\n" + InMs, "its unit")]
    [InlineData("# lag in samples\n" + InMs, "line 1, may give the age a unit")]
    [InlineData("# unit: fortnights\n" + InMs, "line 1, may give")]
    [InlineData("# age_s\n# age_us\n" + InMs, "line 2, may give")]
    [InlineData("Everything below is in microseconds\n" + InMs, "line 1, may give")]
    [InlineData("age_ms,c\n0,1\n2 s,0.9", "line 3: the age is \"2 s\"; it must be in ms")]
    [InlineData("0,1\n2 us,0.9\n3,0.8", "line 3: the age is \"3\"")]
    [InlineData("age\tc\n0 h\t1\n2 h\t0.9", "line 2, column 1, is \"0 h\"")]
    [InlineData("0,0 dB\n2,-1 dB", "line 1, column 2")]
    [InlineData("age,C (dB)\n0,0\n2,-0.5", "the correlation itself")]
    [InlineData("age,C^2\n0,1\n2,0.5", "the correlation itself")]
    public void A_doubtful_ACF_is_refused(string text, string mention) =>
        Assert.Contains(mention, Read.Acf(Read.Text(text)).Left().Message);
}
