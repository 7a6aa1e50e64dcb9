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
