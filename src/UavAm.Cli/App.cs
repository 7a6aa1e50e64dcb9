using System.CommandLine.Help;

namespace UavAm.Cli;

/// <summary>From the words of a command line to an exit code.</summary>
internal static class App
{
    private const string Description =
        "Plans, proves and simulates adaptive modulation for a hovering drone's millimetre-wave link "
        + "(arXiv:2204.06673).\n\nExample: uavam plan --modulation psk";

    public static int Run(string[] args, Terminal terminal)
    {
        // RootCommand takes its name from the process's arguments, and a native library has none.
        var root = new Command("uavam", Description) { new HelpOption(), new VersionOption() };
        foreach (var command in Commands.For(args, terminal))
        {
            root.Subcommands.Add(command);
        }

        try
        {
            var parsed = root.Parse(args.Length > 0 ? args : ["--help"], new() { ResponseFileTokenReplacer = null });
            var code = Invoke(parsed, terminal);
            terminal.Out.Flush();
            return code;
        }
        catch (IOException error) when (DescriptorStream.IsBrokenPipe(error))
        {
            return (int)terminal.Code();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return (int)terminal.Fail(ExitCode.BadInput, [error.Message]);
        }
    }

    private static int Invoke(ParseResult parsed, Terminal terminal)
    {
        var faults = Usage.Faults(parsed).ToList();
        if (faults.Count > 0)
        {
            return (int)terminal.Fail(ExitCode.BadInput, faults);
        }

        var how = new InvocationConfiguration
        {
            Output = terminal.Out,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        if (parsed.Action is not HelpAction)
        {
            return parsed.Invoke(how);
        }

        Help.Write(parsed.CommandResult.Command, terminal.Out, () => parsed.Invoke(how));
        return (int)ExitCode.Done;
    }
}
