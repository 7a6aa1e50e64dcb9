using System.CommandLine.Help;

namespace UavAm.Cli;

/// <summary>The commands, and the one place where errors become messages and exit codes.</summary>
internal static class App
{
    private const string Description =
        "Plans, proves and simulates adaptive modulation for a hovering drone's millimetre-wave link "
        + "(arXiv:2204.06673).\n\nExample: uavam plan --modulation psk";

    public static int Run(string[] args, Terminal terminal)
    {
        // RootCommand takes its name from the process's arguments, and a native library has none.
        var root = new Command("uavam", Description) { new HelpOption(), new VersionOption() };
        foreach (var command in Commands(terminal))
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
        catch (IOException error) when (error.HResult == DescriptorStream.BrokenPipe)
        {
            return (int)terminal.Outcome;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return (int)terminal.Fail(ExitCode.BadInput, [error.Message]);
        }
    }

    /// <summary>A command whose help ends with an example.</summary>
    public static Command Command(string name, string job, string example, IReadOnlyList<Symbol> symbols)
    {
        var command = new Command(name, $"{job}\nExample: uavam {example}");
        foreach (var option in symbols.OfType<Option>())
        {
            command.Options.Add(option);
        }

        foreach (var argument in symbols.OfType<Argument>())
        {
            command.Arguments.Add(argument);
        }

        return command;
    }

    public static Command Does(
        this Command command, Terminal terminal, Func<ParseResult, Either<PlanError, ExitCode>> action)
    {
        command.SetAction(parsed => (int)action(parsed).IfLeft(error =>
            terminal.Fail(error is NoPlan ? ExitCode.NoPlan : ExitCode.BadInput, error.Message.Split('\n'))));
        return command;
    }

    public static Command[] Commands(Terminal terminal) =>
    [
        new PlanCommand(terminal).Create(),
        new ScenarioCommand(terminal).Create(),
        new ShowCommand(terminal).Create(),
        new ConstellationCommand(terminal).Create(),
        new ModesCommand(terminal).Create(),
        new FeedbackCommand(terminal).Create(),
        new CheckCommand(terminal).Create(),
        new BerCommand(terminal).Create(),
        new SimulateCommand(terminal).Create(),
        new FitCommand(terminal).Create(),
        new ReplayCommand(terminal).Create(),
        new FlyCommand(terminal).Create(),
        new SweepCommand(terminal).Create(),
        new BatchCommand(terminal).Create(),
        new PaperCommand(terminal).Create(),
    ];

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
