using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace UavAm.Tests;

public class LayoutTests
{
    [Theory]
    [InlineData("Model", "LanguageExt.Core")]
    [InlineData("Functional", "MathNet.Numerics", "UavAm.Model")]
    [InlineData("Certify", "UavAm.Model")]
    [InlineData(
        "IO",
        "BouncyCastle.Cryptography",
        "CsvHelper",
        "ExcelDataReader",
        "MathNet.Numerics",
        "PureHDF",
        "UavAm.Model")]
    [InlineData("Simulation", "UavAm.Functional")]
    [InlineData("Testing", "FsCheck", "UavAm.Functional")]
    [InlineData("Operations", "CsvHelper", "OxyPlot.Core", "UavAm.Certify", "UavAm.IO", "UavAm.Simulation")]
    [InlineData("Native", "UavAm.Operations")]
    [InlineData(
        "Cli",
        "HarfBuzzSharp.NativeAssets.Linux",
        "OxyPlot.SkiaSharp",
        "SkiaSharp.HarfBuzz",
        "SkiaSharp.NativeAssets.Linux.NoDependencies",
        "System.CommandLine",
        "UavAm.Operations")]
    public void A_project_uses_only_what_it_may(string project, params string[] allowed)
    {
        var references = XDocument
            .Load(Repository.PathOf($"src/UavAm.{project}/UavAm.{project}.csproj"))
            .Descendants()
            .Where(node => node.Name.LocalName is "PackageReference" or "ProjectReference" or "Compile")
            .Select(node => Path.GetFileName(node.Attribute("Include")!.Value).Replace(".csproj", string.Empty));
        Assert.Equal(allowed, references.Order());
    }

    [Theory]
    [InlineData("Model")]
    [InlineData("Functional")]
    [InlineData("Certify")]
    public void The_core_has_no_files_clock_console_or_chance(string project) =>
        Assert.All(Sources(project), file =>
            Assert.DoesNotMatch(
                @"\b(Console|File|Directory|DateTime|Stopwatch|Environment|Random)\b[.(]",
                File.ReadAllText(file)));

    [Fact]
    public void The_operations_have_no_flag_console_or_exit_code() =>
        Assert.All(Sources("Operations"), file =>
            Assert.DoesNotMatch(@"\bConsole\.|ExitCode|[ ""]--[a-z]", File.ReadAllText(file)));

    [Fact]
    public void The_checker_trusts_no_library_function_that_rounds_as_it_likes() =>
        Assert.All(Sources("Certify"), file =>
            Assert.DoesNotMatch(
                @"\b(Math|double|Complex)\.(Exp|Log|Pow|Sin|Cos|Tan|Atan|Hypot|Cbrt)|"
                    + @"\bDecibels\.|ChannelGain|Magnitude|\b(Gray|Cross)\.|OfShape",
                File.ReadAllText(file)));

    [Fact]
    public void The_docs_name_only_functions_and_tests_that_exist()
    {
        Type[] types =
        [
            .. new[] { typeof(Scenario), typeof(Planner), typeof(Simulation.Simulator), typeof(LayoutTests) }
                .SelectMany(type => type.Assembly.GetTypes()),
        ];
        var names = Regex.Matches(File.ReadAllText(Repository.PathOf("docs/mathematics.md")), @"`([A-Z]\w+)\.(\w+)`");
        Assert.NotEmpty(names);
        Assert.All(names, name =>
            Assert.Contains(types, type =>
                type.Name == name.Groups[1].Value
                && type.GetMember(name.Groups[2].Value, (System.Reflection.BindingFlags)60).Length > 0));
    }

    [Fact]
    public void No_line_of_CSharp_is_over_120_columns() =>
        Assert.Empty(Lines("src").Concat(Lines("tests")).Where(line => line.Text.Length > 120).Select(Place));

    [Fact]
    public void No_line_packs_assignments_into_a_tuple()
    {
        var packed = new Regex(@"(var |^\s*)\([\w., ]+,[\w., ]+\) = \(");
        Assert.Matches(packed, "var (a, b) = " + "(1, 2);");
        Assert.Empty(Lines("src").Concat(Lines("tests")).Where(line => packed.IsMatch(line.Text)).Select(Place));
    }

    [Fact]
    public void The_packages_page_has_no_relative_link()
    {
        Assert.Contains("docs/package.md", File.ReadAllText(Repository.PathOf("src/Directory.Build.targets")));
        Assert.DoesNotMatch(@"\]\((?!https://)", File.ReadAllText(Repository.PathOf("docs/package.md")));
    }

    [Fact]
    public void The_docs_list_every_scenario_key()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/scenario.md"));
        Assert.All(ScenarioKey.All, key => Assert.Contains($"`{key.Name}`", page));
    }

    private static IEnumerable<string> Sources(string project) => Code($"src/UavAm.{project}");

    private static IEnumerable<string> Code(string folder) =>
        from file in Directory.EnumerateFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories)
        where !file.Replace('\\', '/').Contains("/obj/")
        select file;

    private static IEnumerable<(string File, int Number, string Text)> Lines(string folder) =>
        from file in Code(folder)
        from line in File.ReadLines(file).Index()
        select (Path.GetFileName(file), line.Index + 1, line.Item);

    private static string Place((string File, int Number, string Text) line) => $"{line.File}:{line.Number}";
}
