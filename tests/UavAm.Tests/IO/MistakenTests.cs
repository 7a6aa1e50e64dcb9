using UavAm.IO;

namespace UavAm.Tests;

/// <summary>The files of tests/inputs/mistaken, with the results that its README lists; and others like them.</summary>
public sealed class MistakenTests : IDisposable
{
    private const string Folder = "tests/inputs/mistaken";

    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Theory]
    [InlineData("setpoint.csv", 0.0828)]
    [InlineData("wind.csv", 0.0828)]
    [InlineData("last-time-twice.csv", 0.0828)]
    [InlineData("written-twice.bin", 0.0828)]
    [InlineData("clock-steps-back.csv", 0.0832)]
    [InlineData("primary-core.bin", 0.0828)]
    [InlineData("events-without-time.log", 0.0828)]
    public void A_log_gives_the_drones_own_drift(string file, double driftMm)
    {
        var table = uavam.Run($"fit {Folder}/{file} --margin 1").Succeeds().Json.Rows("drift_table");

        Close(driftMm, table.Single(row => row[0].GetDouble() == 1)[1].GetDouble(), 0.03);
    }

    [Theory]
    [InlineData("gyro.csv", "field.angular_velocity.x", "--columns")]
    [InlineData("positions.txt", "timestamp tx ty tz", "--columns")]
    [InlineData("parked.csv", "on the ground", "over 12 mm/s")]
    public void A_log_of_something_else_is_refused(string file, params string[] mentions)
    {
        uavam.Write("plan.json", uavam.Run("plan --format json").Out);

        uavam.Run($"fit {Folder}/{file} --margin 1").Fails(2, mentions);
        uavam.Run($"replay @plan.json --log {Folder}/{file}").Fails(2, mentions);
    }

    [Fact]
    public void A_telemetry_log_is_told_how_to_export_it()
    {
        uavam.Write("flight.tlog", [0, 6, 0x0A, 0x24, 0x18, 0x1E, 0x40, 0, 0xFD, 9, 0, 0, .. new byte[40]]);

        uavam.Run("fit @flight.tlog").Fails(2, "mavlogdump.py --format csv --types LOCAL_POSITION_NED");
    }

    [Theory]
    [InlineData("curves.csv", new double[] { 0, 2, 0.5, 1, 4, 7, 2, 6, 16 })]
    [InlineData("dvb-s2.csv", new double[] { 4, 2, 1, 12, 3, 5.5, 18, 4, 8.97 })]
    [InlineData("wigig.csv", new double[] { 2, 1, 1, 6, 2, 4, 10, 4, 10 })]
    public void A_table_gives_each_modes_number_bits_and_SINR(string file, double[] expected)
    {
        var modes = uavam.Run($"modes {Folder}/{file} --format json").Succeeds().Json.Rows("modes");
        string[] keys = ["mode", "bits", "min_sinr_db"];

        Assert.Equal(expected, modes.SelectMany(mode => keys.Select(key => mode.Number(key))));
    }

    /// <summary>Q(0) is a half and Q(2 × 1.28155) is 0.0051871, so Q(1.28155), a tenth, lies midway.</summary>
    [Theory]
    [InlineData("BLER", "4,0.5", "6,0.0051871", 5)]
    [InlineData("PER (%)", "6,0.51871", "4,50", 5)]
    [InlineData("FER", "4,50 %", "6,0.51871 %", 5)]
    [InlineData("BLER", "4,1", "6,0.01", 6)]
    [InlineData("BLER", "4,0.5", "6,0", 6)]
    [InlineData("BLER", "4,0.01", "6,0.001", 4)]
    public void An_error_curve_gives_the_SINR_at_a_tenth(string heading, string one, string other, double sinrDb)
    {
        var table = $"MCS,Qm,R,SNR,{heading}\n7,2,0.5,{one}\n7,2,0.5,{other}";
        var read = ModeFile.Read(Read.Text(table)).Right();

        Assert.Equal(7, Assert.Single(read.Value).Mode);
        Assert.Equal(sinrDb, read.Value[0].MinSinrDb, 1e-4);
        Assert.Equal(sinrDb == 4, read.Report.Warnings.Any(warning => warning.Contains("starts under 10 %")));
    }

    [Theory]
    [InlineData("BLER", "0.5", "above 10 % at its highest SINR")]
    [InlineData("BLER", "50", "the share of lost blocks is 50")]
    [InlineData("BER", "1e-3", "\"BER\"")]
    [InlineData("max_power_dbm", "23", "\"max_power_dbm\"")]
    [InlineData("MPR", "1.5 dB", "\"MPR\"")]
    [InlineData("Pmax", "23 dBm", "\"Pmax\"")]
    [InlineData("supported", "no", "\"supported\"")]
    public void A_column_that_may_limit_a_mode_is_named(string heading, string cell, string mention) =>
        uavam.Run("modes -", $"bits,code_rate,SINR,{heading}\n2,0.5,1,{cell}").Fails(2, mention);

    [Fact]
    public void A_column_that_only_describes_a_mode_is_passed_over()
    {
        uavam.Run("modes -", "bits,code_rate,SINR,Spectral efficiency,TBS,source\n2,0.5,1,1,500,lab").Succeeds();
        uavam.Run("modes -", uavam.Run("modes nr-qam256 --format csv").Out).Succeeds();
        uavam.Run($"modes {Folder}/power-ceiling.csv").Fails(2, "max_power_dbm");
    }
}
