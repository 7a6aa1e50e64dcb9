namespace UavAm.IO;

/// <summary>A file that is recognised and parsed, with the one set of numbers that is to be interpreted.</summary>
internal sealed record ParsedFile(OpenFile File, FileFormat Format, Variable Chosen, INumbers Numbers)
{
    public static ParsedFile Of(OpenFile file, bool wantsChannel)
    {
        var format = Recogniser.FormatOf(file.Start, file.Name);
        var variables = format.Parse(file);
        var chosen = VariableChoice.Among(variables, file.Name, file.Variable, wantsChannel);
        return new(file, format, chosen, chosen.Load());
    }

    public FileReport Report() => new(File.Name, Format.Name)
    {
        Paths = File.Paths,
        Variable = Chosen.Name.Length > 0 ? Wording.Shown(Chosen.Name) : null,
        Shape = [.. Numbers.Shape],
        LinesSkipped = Numbers.Skipped.Count,
    };
}
