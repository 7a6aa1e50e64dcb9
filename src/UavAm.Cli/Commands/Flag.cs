namespace UavAm.Cli;

/// <summary>An option of the command line, under a name that LanguageExt's Option does not hide.</summary>
internal sealed class Flag<T> : System.CommandLine.Option<T>, Help.IGrouped
{
    public Flag(string name, string? placeholder, string meaning)
        : base(name)
    {
        HelpName = placeholder;
        Description = meaning;
    }

    public string? Subject { get; set; }
}
