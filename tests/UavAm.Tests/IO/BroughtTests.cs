namespace UavAm.Tests;

/// <summary>The files of tests/inputs/brought, with the results that its README lists.</summary>
public class BroughtTests
{
    private const string Folder = "tests/inputs/brought";

    [Theory]
    [InlineData("plain.csv", 0.0603)]
    [InlineData("lost-bytes.ulg", 0.1721)]
    [InlineData("comment-header.csv", 0.0603)]
    [InlineData("suffix-kmh.csv --columns 1,2,3,4", 0.0603)]
    [InlineData("dji-mph.csv", 0.0603)]
    [InlineData("odometry-yaw90.csv", 0.0603)]
    [InlineData("plotjuggler-flags.csv", 0.0620)]
    [InlineData("plotjuggler-topics.csv", 0.0603)]
    [InlineData("rostopic-vector.csv", 0.0603)]
    [InlineData("ros2-echo.csv --columns 1:s+2:ns,4,5,6", 0.0603)]
    [InlineData("ardupilot.bin", 0.0603)]
    [InlineData("ardupilot.log", 0.0603)]
    public void A_log_gives_its_drift(string arguments, double driftMm) => Close(driftMm, DriftMm(arguments), 0.03);

    /// <summary>
    /// The oracle's 400 directions give 0.0623, but miss the x axis, along which whole centimetres make many moves
    /// equal. Its formula gives 0.06513 there, and 0.0649 over 40,000 directions.
    /// </summary>
    [Fact]
    public void Whole_centimetres_give_their_worst_directions_drift() =>
        Close(0.06513, DriftMm("global-position-int.csv"), 1e-3);

    [Fact]
    public void A_log_that_cannot_give_its_drift_is_refused()
    {
        using var uavam = new Sandbox();
        uavam.Write("plan.json", uavam.Run("plan --format json").Out);

        uavam.Run($"fit {Folder}/coarse.csv --margin 1").Fails(2, "nothing but zeros", "resolution");
        uavam.Run($"replay @plan.json --log {Folder}/coarse.csv").Fails(2, "nothing but zeros", "resolution");
        uavam.Run($"replay @plan.json --log {Folder}/plotjuggler-topics.csv --direction 1,0,0")
            .Fails(2, "--direction", "axes turn");
    }

    [Theory]
    [InlineData("mcs-from-3.csv", 3)]
    [InlineData("linear-sinr.csv", 0)]
    [InlineData("cqi-names.csv", 1)]
    [InlineData("reserved.csv", 0)]
    public void A_table_gives_its_modes(string file, int firstNumber)
    {
        using var uavam = new Sandbox();
        var modes = uavam.Run($"modes {Folder}/{file} --format json").Succeeds().Json.Rows("modes").ToList();

        Assert.Equal(Enumerable.Range(firstNumber, 4), modes.Select(mode => (int)mode.Number("mode")));
        Assert.Equal([2, 2, 4, 6], modes.Select(mode => mode.Number("bits")));
        Assert.Equal([251, 602, 616, 772], modes.Select(mode => 1024 * mode.Number("code_rate")));
        Assert.Equal([-0.4, 4.1, 9.9, 16.3], modes.Select(mode => Math.Round(mode.Number("min_sinr_db"), 4)));
    }

    private static double DriftMm(string arguments)
    {
        using var uavam = new Sandbox();
        var table = uavam.Run($"fit {Folder}/{arguments} --margin 1").Succeeds().Json.Rows("drift_table");
        return table.Single(row => row[0].GetDouble() == 1)[1].GetDouble();
    }
}
