using System.CommandLine;
using UavAm.Simulation;

namespace UavAm.Cli;

internal sealed class SimulateCommand
{
    private readonly Argument<string> plan = Flags.PlanFile();
    private readonly RunFlags run = new();
    private readonly System.CommandLine.Option<Format> format = Flags.Format();
    private readonly System.CommandLine.Option<ChannelModel> model =
        Flags.Choice("--model", "The channel: (3), or one wobbling phase on all antennas", ("paper", ChannelModel.Paper), ("common-phase", ChannelModel.CommonPhase));

    private readonly System.CommandLine.Option<long?> symbols = Flags.Count("--symbols", "The most symbols for each step (default 1e7, or 1e6 for common-phase and --importance)", 1, RunFlags.MostSymbols);
    private readonly System.CommandLine.Option<long?> frames = Flags.Count("--frames", "Whole frames to fly with the phase tracker (default 100)", 1, 1_000_000_000);

    private enum ChannelModel
    {
        Paper,
        CommonPhase,
    }

    public static Command Create(Terminal terminal) => new SimulateCommand().Command(terminal);

    private static ExitCode Print(Format format, TextWriter output, double threshold, (string Name, ValueList<FlownStep> Steps)[] flights)
    {
        var steps = Enumerable.Range(0, flights.Min(flight => flight.Steps.Count)).Select(i => (flights[0].Steps[i].Step, Bound: flights[0].Steps[i].UnionBound, Runs: flights.Select(flight => flight.Steps[i].Simulated)));
        Column[] common = [.. StepRows.Of([]).Columns, "union_bound"];
        switch (format)
        {
            case Format.Json:
                var objects = steps.Select(each => new Rows(common, []).JsonObject(Fields(each.Step, each.Bound))[..^2]
                    + string.Concat(each.Runs.Select((estimate, i) => $", \"{flights[i].Name}\": {EstimateFields.Json(estimate)}")) + " }");
                output.WriteLine($"{{\n  \"model\": \"{(flights.Length > 1 ? "common-phase" : "paper")}\",\n  \"bep_threshold\": {threshold},\n  \"steps\": [\n    {string.Join(",\n    ", objects)}\n  ]\n}}");
                break;
            case Format.Csv:
                var columns = flights.SelectMany(flight => EstimateFields.Columns.Select(column => (Column)$"{flight.Name}_{column.Key}"));
                new Rows([.. common, .. columns], steps.Select(Field[] (each) => [.. Fields(each.Step, each.Bound), .. each.Runs.SelectMany(EstimateFields.Of)])).WriteCsv(output);
                break;
            default:
                Tables.Grid(
                    output,
                    $"Bit error rate at each step's worst age, with 95 % intervals; the threshold is {threshold:0.###e0}",
                    ["age ms", "rate", "dBm", "bound", .. flights.SelectMany(flight => new[] { flights.Length > 1 && flight.Name == "simulated" ? "untracked" : flight.Name, "bit errors", "stopped by" })],
                    steps.Select(string[] (each) =>
                        [StepRows.Ms(each.Step.EndS), $"{each.Step.Rate}", $"{each.Step.PowerDbm:0.00}", $"{each.Bound:0.000e0}", .. each.Runs.SelectMany(Cells)]));
                output.Write(flights.Length > 1 ? "The tracked intervals count whole frames, since a slip spoils many symbols together; --frames narrows them.\n" : null);
                break;
        }

        return ExitCode.Done;

        static Field[] Fields(PlanStep step, double bound) => [.. StepRows.Of([step]).Values.Single(), bound];

        static string[] Cells(BerEstimate estimate) => [EstimateFields.Text(estimate), $"{estimate.BitErrors}", Names.Key(estimate.StoppedBy)];
    }

    private Command Command(Terminal terminal) =>
        App.Command("simulate", "Fly a plan, and compare each step's simulated error rate with its bound.", "simulate plan.json --model common-phase", [plan, model, symbols, frames, .. run.Symbols, format])
            .Does(terminal, parsed =>
                from document in PlanFile.Read(terminal.Files, parsed.GetRequiredValue(plan))
                from flights in run.Run(parsed, terminal, MostSymbols(parsed), options => Fly(parsed, document, options))
                select Print(parsed.GetValue(format), terminal.Out, document.Scenario.Settings.BepThreshold, flights));

    private long MostSymbols(ParseResult parsed) =>
        parsed.GetValue(symbols) ?? (run.HasLimit(parsed) ? RunFlags.MostSymbols : parsed.GetValue(model) == ChannelModel.CommonPhase || run.Importance(parsed) ? 1_000_000 : 10_000_000);

    private Either<PlanError, (string Name, ValueList<FlownStep> Steps)[]> Fly(ParseResult parsed, PlanDocument document, RunOptions options) =>
        parsed.GetValue(model) == ChannelModel.Paper ? Flight.UnderPaperModel(document, options, run.Importance(parsed)).Map(steps => new[] { ("simulated", steps) })
        : run.Importance(parsed) ? InvalidInput.Of(new("--model", "common-phase", "paper when --importance is given"))
        : from untracked in Flight.UnderCommonPhase(document, options)
          from tracked in Flight.UnderTrackedCommonPhase(document, parsed.GetValue(frames) ?? 100, options)
          select new[] { ("simulated", untracked), ("tracked", tracked) };
}
