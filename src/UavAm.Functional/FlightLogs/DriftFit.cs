namespace UavAm.Functional;

/// <summary>From a flight log to a drift table (docs/commands.md).</summary>
public static class DriftFit
{
    internal const double LongestAgeMs = 100;

    private static readonly double[] AgesMs = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, LongestAgeMs];

    /// <summary>
    /// The drift from 0 to 100 ms, times a margin: by default the one that the log's <see cref="LogHalves"/> call for.
    /// Each age has its worst direction, as scattered rays meet the move along every axis.
    /// </summary>
    public static Either<PlanError, ValueList<DriftRow>> Table(
        Motion motion, double? margin = null, CancellationToken cancellation = default)
    {
        var ofMargin = FieldError.Outside(nameof(margin), margin ?? 1, 0.01, LogHalves.MostMargin);
        return
            from given in InvalidInput.Or(ofMargin.Concat(Faults(motion)), () => motion)
            from flight in given.InFlight()
            from factor in margin is { } own ? own : LogHalves.Of(flight).Map(halves => halves.Margin)
            let routes = new Routes(flight)
            from rows in AgesMs.Until(cancellation).Select(ageMs => RowOf(routes, ageMs, factor)).Gather()
            select ValueList.Create<DriftRow>([new(0, 0), .. rows]);

        static Either<PlanError, DriftRow> RowOf(Routes routes, double ageMs, double factor) =>
            TailOf(routes, ageMs).Map(tail => new DriftRow(ageMs, factor * tail.DriftMm));
    }

    /// <summary>The moves over one age, and the drift that covers them, with no margin.</summary>
    public static Either<PlanError, MoveTail> Tail(Motion motion, double ageMs)
    {
        FieldError[] faults = [.. FieldError.Outside("age_ms", ageMs, 1e-6, 1e9), .. Faults(motion)];
        return InvalidInput.Or(faults, () => new Routes(motion)).Bind(routes => TailOf(routes, ageMs));
    }

    /// <summary>The settings with this drift, under a common phase unless their receiver has pilots.</summary>
    public static ScenarioSettings Applied(ValueList<DriftRow> table, ScenarioSettings? settings = null)
    {
        var ageing = settings?.Ageing == Ageing.PilotTracked ? Ageing.PilotTracked : Ageing.CommonPhase;
        return (settings ?? new()) with { Ageing = ageing, Acf = AcfKind.Drift, DriftTable = table };
    }

    internal static IEnumerable<FieldError> Faults(Motion? motion, Vector3D? direction = null) =>
        motion is null ? [new(nameof(motion), "missing", "given")] : Directions.Faults(direction);

    private static Either<PlanError, MoveTail> TailOf(Routes routes, double ageMs) =>
        routes.MovesOver(ageMs / 1e3).Map(moves =>
        {
            var direction = Directions.Worst(given: null, moves, GaussianCover.Rough(moves));
            var sizesMm = GaussianCover.Sizes(moves, 1e3 * direction);
            return new MoveTail(ageMs, direction, GaussianCover.Of(sizesMm), new(sizesMm));
        });
}
