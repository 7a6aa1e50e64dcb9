using System.Text;

namespace UavAm.Operations;

/// <summary>Recomputes the numerical results of arXiv:2204.06673, as the files of a folder.</summary>
internal static class PaperOperation
{
    public static Operation Operation { get; } = Operation.Of("paper", MostSymbols, Run);

    private static long MostSymbols(Arguments given) =>
        given.Count("symbols", "The most symbols for one simulated point (default 5e7)", 1000, RunRequest.MostSymbols)
        ?? 50_000_000;

    /// <summary>The page comes last.</summary>
    private static Either<PlanError, Result> Run(long mostSymbols, Context context)
    {
        var makers = PaperFigures.All(mostSymbols);
        List<Figure> figures = [];
        List<(string Name, string Text)> files = [];
        foreach (var figure in makers.Select(make => make()))
        {
            figures.Add(figure);
            files.Add((figure.Name + ".svg", ChartSvg.Of(figure.Chart, isDocument: true)));
            files.Add((figure.Name + ".csv", figure.Csv));
            context.Tell(NoteKind.Summary, $"[{figures.Count}/{makers.Count}] {figure.Title}");
        }

        files.Add(("index.html", PaperPage.Of(figures)));
        var encoded = files.ConvertAll(file => (file.Name, Encoding.UTF8.GetBytes(file.Text)));
        return new Result(Report: null) { Files = encoded };
    }
}
