namespace UavAm.Cli;

internal sealed class ScenarioCommand(Terminal terminal)
{
    private readonly ScenarioFlags scenarioFlags = new();

    public Command Create() =>
        App.Command(
            "scenario",
            "Merge scenario files and flags, and print the result as JSON with every key.",
            "scenario --modes nr-qam64 --slot-us 125",
            [.. scenarioFlags.Symbols])
        .Does(terminal, parsed =>
            from scenario in scenarioFlags.Stored(new(parsed), terminal)
            from json in ScenarioJson.Write(scenario)
            select Print(json));

    private ExitCode Print(string json)
    {
        terminal.Out.WriteLine(json);
        return ExitCode.Done;
    }
}
