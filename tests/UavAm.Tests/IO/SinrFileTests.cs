using System.Text;
using UavAm.IO;

namespace UavAm.Tests;

public class SinrFileTests
{
    [Theory]
    [InlineData("time_s,sinr_db\n0.001,10\n0.002,20")]
    [InlineData("slot,sinr_db\n8,10\n16,20")]
    [InlineData("Time (ms);SNR (dB)\r\n1,0;10,0\r\n2,0;20,0\r\n")]
    [InlineData("# from the modem\nrnti,pusch_snr_db,t_us,mcs\n7,10,1000,4\n7,20,2000,9")]
    [InlineData("time_s,sinr_linear\n0.001,10\n0.002,100")]
    [InlineData("0.001 10\n0.002 20")]
    [InlineData("t\tsinr\n1 ms\t10 dB\n2 ms\t20 dB")]
    [InlineData("8,10\n16,20", "1:slots,2")]
    [InlineData("a,b,c\n10,5,1\n20,5,2", "c:ms,a")]
    public void A_trace_is_the_same_however_it_is_saved(string text, string? columns = null) => Assert.Equal(
        [(0.001, 10), (0.002, 20)],
        Read(text, new() { Columns = [.. columns?.Split(',') ?? []] }).Right().Value.Samples);

    [Fact]
    public void A_sample_rate_stands_for_the_times_and_a_part_may_be_taken() => Assert.Equal(
        [(0.1, 6), (0.2, 7)],
        Read("sinr_db\n5\n6\n7\n8", new() { SampleHz = 10, FromS = 0.1, ToS = 0.25 }).Right().Value.Samples);

    [Theory]
    [InlineData("0,10\n5,20", "whole numbers with no unit, which may be slots or times")]
    [InlineData("sinr_db\n10\n20", "no column for the time")]
    [InlineData("time_s,rsrp\n0,10\n1,20", "no column for the SINR")]
    [InlineData("time_s,sinr_db,snr_db\n0,1,2\n1,3,4", "several columns for the SINR")]
    [InlineData("slot,sinr_db\n81919,10\n0,20", "line 3: the time in s is 0; it must be at least the one before")]
    [InlineData("slot,sinr_db\n0,10\n1,nan", "line 3 is not finite")]
    [InlineData("slot,sinr_db\n0,10\n1,2000", "the SINR in dB is 2000")]
    [InlineData("slot,sinr_db\n0,10", "the number of samples is 1")]
    [InlineData("slot,sinr_db\n", "without numbers")]
    [InlineData("slot,sinr_db\n0,1\n1,2", "`columns` is \"1,2,3\"", "1,2,3")]
    public void A_doubtful_trace_is_told_why(string text, string message, string? columns = null) =>
        Assert.Contains(message, Read(text, new() { Columns = [.. columns?.Split(',') ?? []] }).Left().Message);

    private static LanguageExt.Either<PlanError, Reading<SinrTrace>> Read(string text, LogOptions options) =>
        SinrFile.Read(InputFile.Of(new MemoryStream(Encoding.UTF8.GetBytes(text)), "trace.csv"), slotUs: 125, options);
}
