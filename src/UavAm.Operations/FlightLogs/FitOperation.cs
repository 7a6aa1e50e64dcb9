namespace UavAm.Operations;

/// <summary>Makes a scenario from a flight log: the drift that covers the log's moves.</summary>
internal static class FitOperation
{
    public static Either<PlanError, Result> Run(Request request, Context context) =>
        from log in request.Log.Read(context).Do(read => SuggestHovers(read.Motion, request.Log.Options, context))
        from margin in request.Margin is { } given ? given : MarginOf(log.Motion, context)
        from table in DriftFit.Table(log.Motion, margin, context.Abandoned)
        select new Result(RowsOf(table))
        {
            Picture = () => FitPlot.Of(log, DriftFit.Tail(log.Motion, LogHalves.AgeMs).Sure(), margin),
        };

    private static void SuggestHovers(Motion motion, LogOptions asked, Context context)
    {
        if (asked is { FromS: null, ToS: null } && Hover.In(motion).Sure() is [_, ..] hovers)
        {
            var title = "a whole log may mix hovering with travel. "
                + $"Its longest hovers, gusts included, and their drift at {LogHalves.AgeMs} ms:";
            var lines = hovers.Select(each => $"  `from_s` {each.FromS} `to_s` {each.ToS}    {each.DriftMm:g3} mm");
            context.Tell(NoteKind.Info, lines.Prepend(title));
        }
    }

    private static Either<PlanError, double> MarginOf(Motion motion, Context context) => LogHalves.Of(motion)
        .Do(halves => context.Tell(
            NoteKind.Info,
            $"the margin is {halves.Margin:g4}: at {LogHalves.AgeMs} ms the drift is {halves.FirstMm:g4} mm "
            + $"before {halves.MiddleS:0.0##} s and {halves.SecondMm:g4} mm after."))
        .Map(halves => halves.Margin);

    /// <summary>In JSON it is a scenario.</summary>
    private static Rows RowsOf(ValueList<DriftRow> table) =>
        new([new("age_ms", "g6"), new("drift_mm", "g4")], table.Select(Field[] (row) => [row.AgeMs, row.DriftMm]))
        {
            Json = json =>
            {
                json.Member("acf", "drift");
                json.List("drift_table", table, row => json.Values(row.AgeMs, row.DriftMm));
            },
        };

    public sealed record Request(LogRequest Log, double? Margin, bool IsPlotted, Format Format)
    {
        private const string MarginHelp =
            "Multiplies the drift (default 1.5, or the ratio of the two halves' drifts if more)";

        public static Request Of(Arguments given) => new(
            new(given.Operand("log", LogRequest.Kinds), LogRequest.OptionsOf(given)),
            given.Number("margin", MarginHelp, 0.01, 100),
            given.Plot("speed against time, and the moves' tail,"),
            given.Formats(usual: Format.Json));
    }
}
