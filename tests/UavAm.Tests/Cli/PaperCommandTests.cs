using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;

namespace UavAm.Tests;

public sealed class PaperCommandTests : IDisposable
{
    private static readonly string[] Simulated = ["ber", "low", "high", "symbols", "bit_errors"];

    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Fact]
    public async Task Every_result_is_a_plot_and_a_table_on_one_page()
    {
        uavam.Run("paper --out @. --symbols 20000").Succeeds();
        var page = await File.ReadAllTextAsync(uavam.PathOf("index.html"));
        var names = uavam
            .Files.Where(file => file.EndsWith(".csv", StringComparison.Ordinal))
            .Select(file => file[..^4])
            .ToList();
        Assert.Equal(
            ["commo", "fig03", "fig07", "fig08", "fig09", "fig10", "fig11", "fig12", "fig13", "mean-"],
            names.Select(name => name[..5]).Distinct());
        Assert.All(names, name => Assert.Contains(name + ".svg", uavam.Files));
        Assert.Equal(names.Count, Regex.Count(page, "<svg "));
        Assert.DoesNotMatch("src=|<link|<script|NaN", page);
        Assert.Distinct(Regex.Matches(page, " id=\"(.*?)\"").Select(id => id.Value));

        var tables = names.ToDictionary(name => name, name => Table(uavam.PathOf(name + ".csv")));
        Assert.All(tables["fig03-qam"].Where(row => row["detector"] == "sub-optimum"), row =>
            Near(row, "exact_sub_optimum"));
        Assert.All(tables["fig08-psk"].Concat(tables["fig09-qam"]), row => Near(row, "union_bound"));
        var greatest = tables["common-phase"].GroupBy(row => row["plan"], row => Number(row["bound"])).ToList();
        Close(0.247894, greatest[0].Max(), 5e-3); // by a literal sum in NumPy over the longer half of the moves
        Assert.InRange(greatest[1].Max(), 0.95e-5, 1e-5);
        await Snapshots.Match("paper", string.Concat(tables.Select(table => Digest(table.Key, table.Value))));

        static void Near(Dictionary<string, string> row, string key) =>
            Assert.InRange(
                Number(row[key]),
                2 * Number(row["low"]) - Number(row["ber"]),
                2.02 * Number(row["high"]) - Number(row["ber"]));
    }

    [Fact]
    public void One_figure_is_drawn_alone_for_a_variation_of_the_link()
    {
        const string Flags = "--wobble-drift-mm 1 --estimation-ms 2 --channel case2";
        uavam.Run($"paper --out @. --figure 10 {Flags}").Succeeds();
        var plan = uavam.Run($"plan {Flags} --format json").Json;

        Assert.Equal(["fig10-psk.csv", "fig10-psk.svg", "fig10-qam.csv", "fig10-qam.svg", "index.html"], uavam.Files);
        Close(1e3 * plan.Number("transmit_time_s"), Number(Table(uavam.PathOf("fig10-qam.csv"))[0]["t_max_ms"]), 1e-9);
        Assert.Contains("wobble_drift_mm 1", File.ReadAllText(uavam.PathOf("fig10-qam.svg")));
    }

    [Theory]
    [InlineData("--figure 4", 2, "--figure is \"4\"; it must be all, 3, 7, 8")]
    [InlineData("--figure 3 --snr-db 9", 2, "--snr-db is without effect, as this figure is of one symbol")]
    [InlineData("--figure 11 --snr-db 9", 2, "as its axes")]
    [InlineData("--figure 9 --channel case2", 2, "of case 2")]
    [InlineData("--figure 13 --snr-db -30", 3, "dB of SNR are missing")]
    public void A_figure_that_cannot_be_drawn_writes_nothing(string flags, int code, string message)
    {
        uavam.Run($"paper --out @. {flags}").Fails(code, message);
        Assert.Empty(uavam.Files);
    }

    [Fact]
    public void The_operations_see_only_the_public_surface_of_the_mathematics() =>
        Assert.All(
            [typeof(Planner), typeof(Certify.Checker), typeof(Simulation.Simulator)],
            type =>
                Assert.DoesNotContain(type.Assembly.CustomAttributes, attribute =>
                    attribute.ConstructorArguments is [{ Value: "UavAm.Operations" }]));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static List<Dictionary<string, string>> Table(string path)
    {
        using var csv = new CsvParser(new StreamReader(path), CultureInfo.InvariantCulture);
        var header = csv.Read() ? csv.Record! : [];
        var rows = new List<Dictionary<string, string>>();
        while (csv.Read())
        {
            rows.Add(header.Index().ToDictionary(column => column.Item, column => csv[column.Index]));
        }

        return rows;
    }

    /// <summary>About a dozen rows of the columns that are not simulated, to four digits.</summary>
    private static string Digest(string name, List<Dictionary<string, string>> rows)
    {
        var keys = rows[0].Keys.Except(Simulated).ToList();
        var lines = rows.Where((_, i) => i % (rows.Count / 12 + 1) == 0)
            .Select(row => keys.Select(key => double.TryParse(row[key], out var x) ? $"{x:g4}" : row[key]));
        var table = lines.Prepend(keys).Select(cells => string.Concat(cells.Select(Padded)) + "\n");
        return $"{name}, {rows.Count} rows\n{string.Concat(table)}\n";

        string Padded(string cell, int column) => cell.PadLeft(Math.Max(keys[column].Length, 11) + 2);
    }
}
