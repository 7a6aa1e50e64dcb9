using System.Diagnostics;

namespace UavAm.Tests;

/// <summary>Runs the built <c>uavam</c> as a process of its own.</summary>
internal static class Child
{
    public static string Host => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static string Assembly => Path.Combine(AppContext.BaseDirectory, "uavam.dll");

    public static Process Start(string commandLine, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(Host, [Assembly, .. commandLine.Split(' ')])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(environment, each => start.Environment[each.Name] = each.Value);
        return Process.Start(start)!;
    }
}
