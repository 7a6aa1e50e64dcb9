using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace UavAm.Tests;

public class LayoutTests
{
    [Theory]
    [InlineData("Model", "LanguageExt.Core")]
    [InlineData("Functional", "MathNet.Numerics", "UavAm.Model")]
    [InlineData("Certify", "UavAm.Model")]
    [InlineData("Simulation", "UavAm.Functional")]
    [InlineData("Native", "UavAm.Certify", "UavAm.Functional")]
    public void A_project_uses_only_what_it_may(string project, params string[] allowed)
    {
        var references = XDocument.Load(Repository.PathOf($"src/UavAm.{project}/UavAm.{project}.csproj")).Descendants()
            .Where(node => node.Name.LocalName is "PackageReference" or "ProjectReference" or "Compile")
            .Select(node => Path.GetFileName(node.Attribute("Include")!.Value).Replace(".csproj", string.Empty));
        Assert.Equal(allowed, references.Order());
    }

    [Theory]
    [InlineData("Model")]
    [InlineData("Functional")]
    [InlineData("Certify")]
    public void The_core_has_no_files_clock_console_or_chance(string project) => Assert.All(
        Sources(project),
        file => Assert.DoesNotMatch(@"\b(Console|File|Directory|DateTime|Stopwatch|Environment|Random)\b[.(]", File.ReadAllText(file)));

    [Fact]
    public void The_checker_trusts_no_library_function_that_rounds_as_it_likes() => Assert.All(
        Sources("Certify"),
        file => Assert.DoesNotMatch(@"\b(Math|double|Complex)\.(Exp|Log|Pow|Sin|Cos|Tan|Atan|Hypot|Cbrt)|\bDecibels\.|ChannelGain|Magnitude", File.ReadAllText(file)));

    [Fact]
    public void The_docs_name_only_functions_and_tests_that_exist()
    {
        Type[] types = [.. new[] { typeof(Planner), typeof(Simulation.Simulator), typeof(LayoutTests) }.SelectMany(type => type.Assembly.GetTypes())];
        var names = Regex.Matches(File.ReadAllText(Repository.PathOf("docs/equations.md")), @"`([A-Z]\w+)\.(\w+)`");
        Assert.NotEmpty(names);
        Assert.All(names, name => Assert.Contains(types, type => type.Name == name.Groups[1].Value && type.GetMember(name.Groups[2].Value, (System.Reflection.BindingFlags)60).Length > 0));
    }

    [Fact]
    public void The_docs_list_every_scenario_key()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/scenario.md"));
        Assert.All(ScenarioKey.All, key => Assert.Contains($"`{key.Name}`", page));
    }

    private static IEnumerable<string> Sources(string project) =>
        Directory.EnumerateFiles(Repository.PathOf($"src/UavAm.{project}"), "*.cs", SearchOption.AllDirectories).Where(file => !file.Replace('\\', '/').Contains("/obj/"));
}
