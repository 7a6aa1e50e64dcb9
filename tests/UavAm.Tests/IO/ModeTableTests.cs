using UavAm.Certify;
using UavAm.IO;

namespace UavAm.Tests;

/// <summary>Tables of modes as users bring them, and the modes' own numbers.</summary>
public class ModeTableTests
{
    private const string Numbered = """
        {"modes": [{"mode": 40, "bits": 6, "code_rate": 0.75, "min_sinr_db": 16.3},
                   {"bits": 4, "code_rate": 0.6, "min_sinr_db": 9.9},
                   {"mode": 63, "bits": 8, "code_rate": 0.9, "min_sinr_db": 26}], "estimation_ms": 20}
        """;

    [Theory]
    [InlineData("MCS Index IMCS,Modulation Order Qm,Target code Rate R x [1024],SINR\n7,2,512,0\n9,4,768,10")]
    [InlineData("CQI,MCS,Modulation,Qm,R,Es/N0 (dB)\n1,7,QPSK,2,0.5,0\n2,9,16QAM,4,0.75,10")]
    [InlineData("mcs;modulation;code rate;snr_lin\nMCS7;4-QAM;1/2;1\nMCS 9;QAM16;3/4;10")]
    [InlineData("index,bits,code_rate,SINR\n-,-,-,linear\n7,qpsk,0.5,1\n8,2,reserved,\n9,16 QAM,0.75,10")]
    [InlineData("# SINR is a ratio\nmode,bits,R,Eb/N0,SNR\n7,2,0.5,99,1\n9,4,0.75,99,10")]
    [InlineData("```csv\nmcs_table,MCS level,Modulation,R,Sinr (D B)\n1,7,ＱＰＳＫ,0.5,0\n1,9,16QAM.,0.75,１０\n```")]
    [InlineData("# mode, Qm, R, Es/N0 [lin]\n7,2,0.5,1\n9,4,0.75,10")]
    [InlineData(",mode,Qm,R,SINR\n0,7,2,0.5,0 dB\n1,9,4,0.75,10 dB")]
    public void Each_spelling_gives_the_same(string text) => Assert.Equal(
        [new(2, 0.5, 0) { Mode = 7 }, new(4, 0.75, 10) { Mode = 9 }], ModeFile.Read(Read.Text(text)).Right().Value);

    [Theory]
    [InlineData("5,2,0.5,0\n6,4,0.75,10", 5, 6)]
    [InlineData("\"\",\"bits\",\"R\",\"SNR\"\n\"1\",2,0.5,0\n\"2\",4,0.75,10", 0, 1)]
    [InlineData("mode,bits,R,SNR\nrobust,2,0.5,0\nfast,4,0.75,10", 0, 1)]
    [InlineData("modulation,R,SNR\nout of range,,\nBPSK,0.5,0\nReserved,,\n64-QAM,0.75,10", 1, 3)]
    public void A_modes_number_is_its_own_or_its_rows(string text, params int[] numbers) =>
        Assert.Equal(numbers, ModeFile.Read(Read.Text(text)).Right().Value.Numbered().Select(each => each.Number));

    [Theory]
    [InlineData("mcs,Qm,R,SNR\n3,2,0.5,0\n3,4,0.5,9", "line 3: mode is 3; it must be a number that no other MCS has")]
    [InlineData("mcs,Qm,R,SNR\n64,2,0.5,0", "mode is 64; it must be a number from 0 to 63")]
    [InlineData("mcs,Qm,R,SNR\n0.5,2,0.5,0", "a whole number")]
    [InlineData("Qm,R,Eb/N0 (dB)\n2,0.5,0", "Eb/N0 plus 10 log10")]
    [InlineData("Qm,R,SINR (linear)\n2,0.5,-3", "a linear SINR is -3")]
    [InlineData("Qm,R,SINR (linear)\n2,0.5,3 dB", "in linear, as the table says")]
    [InlineData("Qm,R,SINR [-]\n2,0.5,3", "dB or linear")]
    [InlineData("Qm,R,SINR\n-,-,nepers\n2,0.5,3", "dB or linear")]
    [InlineData("modulation,R,SNR\n6PSK,0.5,3", "the modulation is \"6PSK\"")]
    [InlineData("modulation,R,SNR\n4,0.5,3", "the modulation is \"4\"")]
    [InlineData("modulation,R,SNR\n12QAM,0.5,3", "the modulation is \"12QAM\"")]
    [InlineData("Qm,R,SNR\n2,reserved,3", "only reserved rows")]
    [InlineData("""[{"bits": 2, "code_rate": 1, "min_sinr_db": 9, "mode": 1.5}]""", "perhaps mode")]
    [InlineData(
        """[{"bits": 2, "code_rate": 1, "min_sinr_db": 9, "mode": 1}, {"bits": 1, "code_rate": 1, "min_sinr_db": 7}]""",
        "modes[1]: mode is 1")]
    public void A_doubtful_table_is_refused(string text, string mention) =>
        Assert.Contains(mention, ModeFile.Read(Read.Text(text)).Left().Message);

    [Fact]
    public void Reserved_rows_are_counted() => Assert.Contains(
        "1 reserved row", Assert.Single(ModeFile.Read(Read.Sample("brought/reserved.csv")).Right().Report.Warnings));

    [Fact]
    public void A_modes_number_reaches_the_drone_and_the_checker()
    {
        var plan = PlanOf(Numbered);
        var stored = PlanJson.Read(PlanJson.Write(plan).Right()).Right();
        var message = FeedbackMessage.Decode(FeedbackMessage.Encode(stored).Right().Span).Right();
        var prepared = PreparedPlanner.Prepare(plan.Scenario).Right().Plan(Channel.Case1.Span).Right();
        var byPlace = stored with { Steps = [.. stored.Steps.Select(step => step with { Mode = 0 })] };

        Assert.Equal([63, 40, 1], plan.Steps.Select(step => step.Mode).Distinct());
        Assert.Equal([63, 40, 1], prepared.Steps.Select(step => step.Mode).Distinct());
        Assert.Equal([63, 40, 1], message.Steps.Select(step => step.Mode).Distinct());
        Assert.Equal(plan.Scenario, stored.Scenario);
        Assert.Equal(Verdict.Proved, Checker.Check(stored).Right().Verdict);
        Assert.Equal(Verdict.Proved, Checker.Check(message.ToDocument(plan.Scenario)).Right().Verdict);
        Assert.Equal(Verdict.Refuted, Checker.Check(byPlace).Right().Verdict);
    }

    /// <summary>The standard lists each mode's spectral efficiency. Its first table has 23 of these modes.</summary>
    [Fact]
    public void The_table_of_low_efficiency_is_the_standards()
    {
        var table = ScenarioOf("""{"modes": "nr-qam64-low-se", "coding_gap_db": 2}""").ModeTable;
        var usual = ScenarioOf("""{"modes": "nr-qam64", "coding_gap_db": 2}""").ModeTable;

        Assert.Equal(29, table.Count);
        Assert.Equal(
            [0.0586, 0.0781, 0.0977, 0.125, 0.1523, 0.1934], table.Take(6).Select(mode => Math.Round(mode.Rate, 4)));
        Assert.Equal(usual.Intersect(table), table.Skip(6));

        // So weak a QPSK carries all but Shannon's capacity.
        Assert.Equal(10 * Math.Log10(Math.Pow(2, table[0].Rate) - 1) + 2, table[0].MinSinrDb, 0.011);
        Assert.Contains("\"nr-qam64-low-se\"", ScenarioOf("""{"modes": "nr-qam64-low-se"}""").ToString());
    }
}
