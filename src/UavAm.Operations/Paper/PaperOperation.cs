using System.Text;

namespace UavAm.Operations;

/// <summary>Recomputes the numerical results of arXiv:2204.06673, as the files of a folder.</summary>
internal static class PaperOperation
{
    // These choose a model that is not the paper's, or are each figure's own.
    private static readonly string[] NotTaken =
    [
        "modulation", "constellations", "modes", "resource_blocks", "data_symbols", "decoder_iterations",
        "coding_gap_db", "bler", "bler_slope_db", "outage", "margin_db", "ageing", "min_rician_k_db", "speed_mps",
        "bursts_per_slot", "pilot_symbols", "linewidth_hz", "evm_percent", "estimation_error", "transmit_ms", "slot_us",
        "feedback_delay_ms", "objective", "estimation_power_dbm", "symbol_rate_mhz", "amplifier_efficiency",
        "circuit_power_w",
    ];

    public static Operation Operation { get; } = Operation.Of("paper", Request.Of, Run);

    private static Either<PlanError, Result> Run(Request request, Context context) =>
        from scenario in request.Link.Scenario(context, UnusedIn(request.Figure))
        from figures in Figures(new(scenario.Settings with { Ageing = Ageing.Independent }), request, context)
        select new Result(Report: null) { Files = FilesOf(figures) };

    // This is no part of the query above, since the ahead-of-time compiler fails on Eithers that are nested so deep.
    private static Either<PlanError, List<Figure>> Figures(PaperLink link, Request request, Context context)
    {
        var makers = PaperFigures.All.Where(each => each.Name == (request.Figure ?? each.Name)).ToList();
        return makers.Select((each, done) => each.Make(link, request.MostSymbols).Do(figure =>
        {
            figure.Chart.Model.Subtitle = request.Link.Keys.Count > 0 ? Changes(request.Link) : null;
            context.Tell(NoteKind.Summary, $"[{done + 1}/{makers.Count}] {figure.Title}");
        })).Gather();
    }

    private static string Changes(LinkRequest link) =>
        Field.Printable($"With {string.Join(", ", link.Keys.Select(key => $"{key.Key} {key.Value}"))}");

    private static UnusedKeys[] UnusedIn(string? figure)
    {
        string[] ofSnr =
        [
            "snr_db", "height_m", "distance_m", "temperature_k", "antenna_gain_db", "noise_figure_db", "extra_loss_db",
            "air_loss_db_per_km", "bandwidth_mhz", "max_power_dbm", "bep_threshold",
        ];
        string[] butChannel = [.. ScenarioKey.All.Select(key => key.Name).Except(["channel"])];
        return
        [
            new(butChannel, _ => figure is "3" or "7", "this figure is of one symbol"),
            new(ofSnr, _ => figure == "11", "this figure has the SNR and the threshold as its axes"),
            new(["channel"], _ => figure == "9", "this figure is of case 2"),
        ];
    }

    /// <summary>The page comes last.</summary>
    private static List<(string Name, byte[] Content)> FilesOf(List<Figure> figures)
    {
        var files = figures.SelectMany(IEnumerable<(string Name, string Text)> (figure) =>
            [(figure.Name + ".svg", ChartSvg.Of(figure.Chart, isDocument: true)), (figure.Name + ".csv", figure.Csv)]);
        List<(string Name, string Text)> all = [.. files, ("index.html", PaperPage.Of(figures))];
        return all.ConvertAll(file => (file.Name, Encoding.UTF8.GetBytes(file.Text)));
    }

    private sealed record Request(string? Figure, long MostSymbols, LinkRequest Link)
    {
        public static Request Of(Arguments given)
        {
            const string Symbols = "The most symbols for one simulated point (default 5e7)";
            var names = PaperFigures.All.Select(each => each.Name).Distinct();
            (string Word, string? Figure)[] choices = [("all", null), .. names.Select(name => (name, (string?)name))];
            return new(
                given.Choice("figure", "Draw this figure alone", choices),
                given.Count("symbols", Symbols, 1000, RunRequest.MostSymbols) ?? 50_000_000,
                new([], LinkRequest.KeysIn(given, key => !NotTaken.Contains(key.Name)), LinkRequest.ReadingOf(given)));
        }
    }
}
