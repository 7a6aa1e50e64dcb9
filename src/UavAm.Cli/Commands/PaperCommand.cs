using System.Text;

namespace UavAm.Cli;

internal sealed class PaperCommand(Terminal terminal)
{
    private const string Page = "index.html";

    private readonly Flag<string?> folder =
        Flags.Text("--out", "DIR", "The folder for index.html, the plots and the CSV files").Required();

    private readonly Flag<long?> symbols =
        Flags.Count("--symbols", "The most symbols for one simulated point (default 5e7)", 1000, RunFlags.MostSymbols);

    public Command Create() =>
        App.Command(
            "paper",
            "Recompute the numerical results of arXiv:2204.06673.",
            "paper --out paper",
            [folder, symbols])
        .Does(terminal, parsed =>
            from path in MakeFolder(parsed.GetRequiredValue(folder)!)
            let figures = Compute(parsed.GetValue(symbols) ?? 50_000_000)
            from written in Contents(figures).Select(file => Write(path, file.Name, file.Text)).Gather()
            select Print(path));

    private static Either<PlanError, string> MakeFolder(string path) =>
        path.Length > 0 && !File.Exists(path)
            ? Directory.CreateDirectory(path).FullName
            : InvalidInput.Of(FieldError.OfText("--out", path, "a folder, which may be new"));

    /// <summary>All texts are made before any is written, and the page comes last.</summary>
    private static List<(string Name, string Text)> Contents(List<Figure> figures)
    {
        List<(string Name, string Text)> files = [];
        foreach (var figure in figures)
        {
            files.Add((figure.Name + ".svg", PlotFile.Svg(figure.Chart, isDocument: true)));
            files.Add((figure.Name + ".csv", figure.Csv));
        }

        return [.. files, (Page, PaperPage.Of(figures))];
    }

    private List<Figure> Compute(long mostSymbols)
    {
        var makers = PaperFigures.All(mostSymbols);
        List<Figure> figures = [];
        foreach (var make in makers)
        {
            figures.Add(make());
            terminal.Say($"[{figures.Count}/{makers.Count}] {figures[^1].Title}");
        }

        return figures;
    }

    private Either<PlanError, ExitCode> Write(string path, string name, string text) =>
        terminal.Files.Write(Path.Combine(path, name), Encoding.UTF8.GetBytes(text));

    private ExitCode Print(string path)
    {
        terminal.Out.WriteLine(Path.Combine(path, Page));
        return ExitCode.Done;
    }
}
