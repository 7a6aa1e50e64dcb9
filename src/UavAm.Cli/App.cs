using System.CommandLine;

namespace UavAm.Cli;

/// <summary>The commands, and the one place where errors become messages and exit codes.</summary>
internal static class App
{
    public static int Run(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Plans, proves and simulates adaptive modulation for a hovering drone's millimetre-wave link (arXiv:2204.06673).\n\nExample: uavam plan --modulation psk")
        {
            PlanCommand.Create(terminal),
            ConstellationCommand.Create(terminal),
            FeedbackCommand.Create(terminal),
            CheckCommand.Create(terminal),
            BerCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            SweepCommand.Create(terminal),
            BatchCommand.Create(terminal),
            PaperCommand.Create(terminal),
        };
        try
        {
            var code = Invoke(root.Parse(args.Length > 0 ? args : ["--help"], new() { ResponseFileTokenReplacer = null }), terminal);
            terminal.Out.Flush();
            return code;
        }
        catch (IOException error) when (error.HResult == DescriptorStream.BrokenPipe)
        {
            return (int)terminal.Outcome;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            terminal.Say($"uavam: {error.Message}");
            return (int)ExitCode.BadInput;
        }
    }

    /// <summary>A command whose help ends with an example.</summary>
    public static Command Command(string name, string job, string example, IEnumerable<Symbol> symbols)
    {
        var command = new Command(name, $"{job}\nExample: uavam {example}");
        foreach (var symbol in symbols)
        {
            (symbol as Option)?.AddTo(command);
            (symbol as Argument)?.AddTo(command);
        }

        return command;
    }

    public static Command Does(this Command command, Terminal terminal, Func<ParseResult, Either<PlanError, ExitCode>> action)
    {
        command.SetAction(parsed => (int)action(parsed).IfLeft(error =>
        {
            Array.ForEach(error.Message.Split('\n'), line => terminal.Say($"uavam: {line}"));
            terminal.Outcome = error is NoPlan ? ExitCode.NoPlan : ExitCode.BadInput;
            return terminal.Outcome;
        }));
        return command;
    }

    private static void AddTo(this Option option, Command command) => command.Options.Add(option);

    private static void AddTo(this Argument argument, Command command) => command.Arguments.Add(argument);

    private static int Invoke(ParseResult parsed, Terminal terminal)
    {
        var faults = Usage.Faults(parsed).ToList();
        faults.ForEach(fault => terminal.Say($"uavam: {fault}"));
        return faults.Count > 0
            ? (int)ExitCode.BadInput
            : parsed.Invoke(new() { Output = terminal.Out, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
    }
}
