namespace UavAm.Cli;

/// <summary>A command's help, with its many flags under their subjects.</summary>
internal static class Help
{
    internal interface IGrouped
    {
        /// <summary>The title that the flag is listed under, if it is not one of the command's own.</summary>
        string? Subject { get; }
    }

    /// <summary>The library writes the rest of the page, and has no groups.</summary>
    public static void Write(Command command, TextWriter output, Action writeRest)
    {
        var grouped = command.Options.Where(option => option is IGrouped { Subject: not null }).ToList();
        grouped.ForEach(option => option.Hidden = true);
        writeRest();

        var width = grouped.Select(option => Usage(option).Length).DefaultIfEmpty().Max();
        foreach (var subject in grouped.GroupBy(option => ((IGrouped)option).Subject))
        {
            output.WriteLine($"{subject.Key}:");
            foreach (var option in subject)
            {
                output.WriteLine($"  {Usage(option).PadRight(width)}  {option.Description}");
            }

            output.WriteLine();
        }
    }

    private static string Usage(Option option) =>
        option.HelpName is { } value ? $"{option.Name} <{value}>" : option.Name;
}
