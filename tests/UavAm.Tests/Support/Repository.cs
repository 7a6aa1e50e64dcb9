using System.Text.Json;

namespace UavAm.Tests;

internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>Values from mpmath and from the NumPy oracle beside the file.</summary>
    public static JsonElement Reference { get; } =
        JsonElement.Parse(File.ReadAllText(PathOf("tests/reference/reference.json")));

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    public static IEnumerable<JsonElement> Special(string name) => Reference.GetProperty("special").Rows(name);

    public static IEnumerable<JsonElement> ReferencePlans() =>
        Reference.Rows("plans").Concat(Reference.Rows("radio_plans"));

    public static IEnumerable<JsonElement> Rows(this JsonElement parent, string name) =>
        parent.GetProperty(name).EnumerateArray();

    public static double Number(this JsonElement parent, string name) => parent.GetProperty(name).GetDouble();

    public static string Text(this JsonElement parent, string name) => parent.GetProperty(name).ToString();

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "UavAm.Functional.sln"))
            ? folder
            : FindRoot(Path.GetDirectoryName(folder)!);
}
