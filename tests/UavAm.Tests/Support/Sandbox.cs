using System.Diagnostics;
using System.Text;
using System.Text.Json;
using UavAm.Cli;

namespace UavAm.Tests;

/// <summary>
/// Runs <c>uavam</c> in this process, with a scratch folder. In a command line, <c>@name</c> is a file in that folder.
/// </summary>
internal sealed class Sandbox : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("uavam-");

    public string[] Files => [.. folder.GetFiles().Select(file => file.Name).Order()];

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public void Write(string name, string text) => File.WriteAllText(PathOf(name), text);

    public void Write(string name, byte[] bytes) => File.WriteAllBytes(PathOf(name), bytes);

    public string[] ArgumentsOf(string commandLine) =>
    [
        .. commandLine
            .Split(' ')
            .Select(arg =>
                arg.StartsWith('@') ? PathOf(arg[1..])
                : arg.StartsWith("tests/", StringComparison.Ordinal) ? Repository.PathOf(arg)
                : arg),
    ];

    public Outcome Run(string commandLine, string input = "")
    {
        var output = new MemoryStream();
        var error = new StringWriter();
        var given = new MemoryStream(Encoding.UTF8.GetBytes(input));
        var code = App.Run(ArgumentsOf(commandLine), new Terminal(given, new(output) { NewLine = "\n" }, error));
        return new(code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>Runs a bash script in the folder, with <c>uavam</c> as a process of its own.</summary>
    public Outcome Shell(string script)
    {
        string[] arguments = ["-c", $"uavam() {{ \"$0\" \"$UAVAM\" \"$@\"; }}\n{script}", Child.Host];
        var start = new ProcessStartInfo("bash", arguments)
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["UAVAM"] = Child.Assembly },
        };
        using var shell = Process.Start(start)!;
        var output = shell.StandardOutput.ReadToEndAsync();
        var error = shell.StandardError.ReadToEndAsync();
        var ended = shell.WaitForExit(TimeSpan.FromMinutes(2));
        shell.Kill(entireProcessTree: true);
        Assert.True(ended, "The script hangs.");
        return new(shell.ExitCode, output.Result, error.Result);
    }

    public void Dispose() => folder.Delete(recursive: true);

    internal sealed record Outcome(int Code, string Out, string Error)
    {
        public JsonElement Json => JsonElement.Parse(Out);

        public Outcome Succeeds()
        {
            Assert.True(Code == 0, $"exit {Code}: {Error}");
            return this;
        }

        public void Fails(int code, params string[] mentions)
        {
            Assert.True(Code == code, $"exit {Code}: {Error}{Out}");
            Assert.All(mentions, mention => Assert.Contains(mention, Error, StringComparison.Ordinal));
        }
    }
}
