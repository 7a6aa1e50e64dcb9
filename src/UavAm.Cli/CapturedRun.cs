using System.Text;

namespace UavAm.Cli;

/// <summary>A run of the command inside another program, with its streams in memory.</summary>
/// <param name="Code">Its exit code.</param>
/// <param name="Output">Its standard output.</param>
/// <param name="Messages">Its standard error.</param>
/// <param name="Cause">Those of its messages that say why it failed.</param>
internal sealed record CapturedRun(int Code, ArraySegment<byte> Output, string Messages, string Cause)
{
    /// <summary>Standard input is the input named <c>-</c>, or else empty.</summary>
    public static CapturedRun Of(string[] arguments, Dictionary<string, byte[]> inputs, CancellationToken abandoned)
    {
        var output = new MemoryStream();
        var messages = new StringWriter();
        var files = new Files(Stream.Null) { InMemory = inputs, Abandoned = abandoned };
        var terminal = new Terminal(files, new(output, new UTF8Encoding(false)) { NewLine = "\n" }, messages);
        var code = App.Run(arguments, terminal);
        return new(code, new(output.GetBuffer(), 0, (int)output.Length), messages.ToString(), terminal.Cause);
    }
}
