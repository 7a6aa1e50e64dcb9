using System.Text;

namespace UavAm.Tests;

public sealed class FileInputTests : IDisposable
{
    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Theory]
    [InlineData("matlab-row.csv")]
    [InlineData("matlab-console.txt")]
    [InlineData("matlab.mat")]
    [InlineData("numpy-savetxt.txt")]
    [InlineData("numpy.npy")]
    [InlineData("pandas-index.csv")]
    [InlineData("gnuradio.cf32")]
    [InlineData("spreadsheet-german.csv")]
    [InlineData("binary/one-c8-big.npy")]
    [InlineData("binary/one-row.npy")]
    [InlineData("binary/one-squeezed.npy")]
    [InlineData("binary/one-parts-fortran.npy")]
    [InlineData("binary/one-version2.npy")]
    [InlineData("binary/one-single.mat")]
    [InlineData("binary/one-big.mat")]
    [InlineData("binary/several.mat:h")]
    public void Each_sample_is_case_1(string file)
    {
        var plan = PlanJson
            .Read(uavam.Run($"plan --channel tests/inputs/{file} --format json").Succeeds().Out)
            .Right();
        Assert.Equal(Channel.Case1, plan.Scenario.Settings.Channel, (expected, actual) =>
            (expected - actual).Magnitude < 1e-7);
        Assert.Equal(5.56121, plan.Claim("average_rate")!.Value, 5);
    }

    [Theory]
    [InlineData("--acf table --acf-table tests/inputs/acf-table.tsv", 5.2475)]
    [InlineData("--acf table --acf-table tests/inputs/binary/acf.npy", 5.2475)]
    [InlineData("--acf table --acf-table tests/inputs/binary/several.mat:acf", 5.2475)]
    [InlineData("tests/inputs/scenario-typed.json", 4.1007)]
    public void Each_other_sample_gives_its_rate(string flags, double rate) =>
        Assert.Equal(rate, uavam.Run($"plan {flags} --format json").Succeeds().Json.Number("average_rate"), 4);

    [Theory]
    [InlineData("three-c.npy", 7.93177, 1.98294, 31.7271)]
    [InlineData("three-fortran.npy", 7.93177, 1.98294, 31.7271)]
    [InlineData("three.mat", 7.93177, 1.98294, 31.7271)]
    [InlineData("../gnuradio.cf32 --antennas 4", 5.34704, 2.58476)]
    [InlineData("several.mat:counts", 25.0)]
    public void A_binary_batch_has_one_estimate_to_a_row(string source, params double[] gains) =>
        Assert.Equal(
            gains,
            uavam
                .Run($"batch --rates 2 --format json --channels tests/inputs/binary/{source}")
                .Succeeds()
                .Json.Rows("rows")
                .Select(row => row.Number("channel_gain")),
            (a, b) => Math.Abs(a - b) < 1e-4);

    [Theory]
    [InlineData(
        "plan --channel tests/inputs/bad-empty-cell.csv",
        "bad-empty-cell.csv, line 3 has no imaginary part")]
    [InlineData("plan --channel tests/inputs/bad-nan.csv", "bad-nan.csv, line 2 is not finite")]
    [InlineData("plan tests/inputs/bad-duplicate-key.json", "max_power_dbm")]
    [InlineData("plan tests/inputs/bad-unknown-key.json", "the nearest is max_power_dbm")]
    [InlineData("plan --channel tests/inputs/binary/several.mat", "the arrays h, acf, counts")]
    [InlineData("plan --channel tests/inputs/binary/three.mat", "uavam batch")]
    [InlineData("batch --channels tests/inputs/gnuradio.cf32", "--antennas")]
    [InlineData("batch --channels tests/inputs/gnuradio.cf32 --antennas 3", "a whole number of estimates")]
    [InlineData("plan - --channel -", "named twice")]
    public void A_bad_file_is_named_with_its_cause(string commandLine, string mention) =>
        uavam.Run(commandLine, "{}").Fails(2, mention);

    [Theory]
    [InlineData("h.mat", "MATLAB 7.3 MAT-file", "damaged or cut short")]
    [InlineData("h.h5", "\u0089HDF\r\n\u001A\n", "'-v7'")]
    [InlineData("h.xlsx", "PK\u0003\u0004", "damaged or cut short")]
    [InlineData("h.xls", "\u00D0\u00CF\u0011\u00E0", "CSV")]
    [InlineData("h.cf32", "\0\0\0?\0\0\0?\0", "8 bytes each")]
    [InlineData(
        "h.npy",
        "\u0093NUMPY\u0001\0C\0{'descr': '<c16', 'fortran_order': False, 'shape': (999999999999,)}",
        "0 bytes after its header")]
    [InlineData("h.npy", "\u0093NUMPY\u0001\06\0{'descr': '|O', 'fortran_order': False, 'shape': (1,)}", "astype")]
    public void A_format_that_is_not_read_says_what_to_do(string name, string bytes, string mention)
    {
        uavam.Write(name, Encoding.Latin1.GetBytes(bytes));
        uavam.Run($"plan --channel @{name}").Fails(2, name, mention);
    }

    [Fact]
    public void One_fault_gets_one_message_with_the_files_name()
    {
        uavam.Write("link.json", "{\n\"snr_db\": ?}");
        Assert.Contains("link.json, line 2", uavam.Run("plan @link.json").Error);
        Assert.Contains("link.json: the plan, line 2", uavam.Run("check @link.json").Error);
        Assert.Contains(
            "line 2 has no correlation",
            Assert.Single(uavam.Run("plan --acf table --acf-table -", "0,1\n2,\n3,0.5").Error.TrimEnd().Split('\n')));
    }

    [Fact]
    public void A_scenario_may_be_UTF_16_but_not_too_deep()
    {
        var wide = Encoding.Unicode.GetBytes("""{"SNR_dB": "3.5e0", "extra_loss_db": "−0", /* c */ "Rates": [1,],}""");
        uavam.Write("wide.json", [.. Encoding.Unicode.Preamble, .. wide]);
        uavam.Write("unmarked.json", wide);
        uavam.Run("plan @unmarked.json").Fails(2, "save it as UTF-8");
        Assert.Equal(3.5, uavam.Run("plan @wide.json --format json").Succeeds().Json.Number("snr_db"));
        uavam.Run("plan -", new string('[', 100_000)).Fails(2, "depth");
        uavam
            .Run("plan -", $"{{\"rates\": [{string.Concat(Enumerable.Repeat("1,", 4_000_001))}]}}")
            .Fails(2, "at most 4000000 values");
    }

    [Fact]
    public void An_output_never_overwrites_an_input_and_a_failure_leaves_no_file()
    {
        var plan = uavam.Run("plan --format json").Out;
        uavam.Write("plan.json", plan);
        File.CreateSymbolicLink(uavam.PathOf("alias"), uavam.PathOf("plan.json"));
        Assert.All(["plan.json", "./plan.json", "alias"], output =>
            uavam.Run($"feedback encode @plan.json --out @{output}").Fails(2, "never overwrites"));
        uavam.Run("plan --snr-db -20 --plot @frame.svg").Fails(3);
        Assert.Equal(plan, File.ReadAllText(uavam.PathOf("plan.json")));
        Assert.Equal(["alias", "plan.json"], uavam.Files);
    }
}
