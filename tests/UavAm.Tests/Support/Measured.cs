using System.Globalization;

namespace UavAm.Tests;

/// <summary>A row of a file in tests/decoder.</summary>
internal sealed record Measured(Dictionary<string, string> Cells)
{
    private static readonly (string Key, double Lost)[] Levels =
        [("db_at_10_percent", 0.1), ("db_at_1_percent", 0.01), ("db_at_0.1_percent", 0.001)];

    public ScenarioSettings Link => ScenarioOf($$"""{"modes": "{{Cells["table"]}}"}""").Settings with
    {
        ResourceBlocks = Whole("resource_blocks"),
        DataSymbols = Whole("data_symbols"),
        DecoderIterations = Cells.ContainsKey("iterations") ? Whole("iterations") : 6,
    };

    public static List<Measured> Rows(string file)
    {
        var lines = File.ReadAllLines(Repository.PathOf($"tests/decoder/{file}"));
        var keys = lines[0].Split(',');
        return [.. lines.Skip(1).Select(line => new Measured(keys.Zip(line.Split(',')).ToDictionary()))];
    }

    public int Whole(string key) => int.Parse(Cells[key], CultureInfo.InvariantCulture);

    public double Number(string key) => double.Parse(Cells[key], CultureInfo.InvariantCulture);

    /// <summary>Its mode, as UavAm has it.</summary>
    public Mcs Mcs() => Model.Mcs.TableOf(Scenario.Create(Link).Right()).Right()[Whole("mcs")];

    public IEnumerable<(double Lost, double SinrDb)> Points() =>
        from level in Levels
        where Cells[level.Key].Length > 0
        select (level.Lost, Number(level.Key));

    public override string ToString() => string.Join(',', Cells.Values);
}
