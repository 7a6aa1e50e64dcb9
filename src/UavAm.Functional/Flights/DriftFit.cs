namespace UavAm.Functional;

/// <summary>From a flight log to a drift table (docs/flights.md).</summary>
public static class DriftFit
{
    internal const double LongestAgeMs = 100;

    private static readonly double[] AgesMs = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, LongestAgeMs];

    /// <summary>Asks <see cref="Table"/> for the margin that the log's own <see cref="LogHalves"/> call for.</summary>
    public static double? UsualMargin => null;

    /// <summary>The drift from 0 to 100 ms, times a margin. With no direction, each age has its worst one.</summary>
    public static Either<PlanError, ValueList<DriftRow>> Table(
        Motion motion, double? margin = null, Vector3D? direction = null, CancellationToken cancellation = default)
    {
        var ofMargin = FieldError.Outside(nameof(margin), margin ?? 1, 0.01, LogHalves.MostMargin);
        return
            from routes in InvalidInput.Or(ofMargin.Concat(Faults(motion, direction)), () => new Routes(motion))
            from resolved in motion.Resolved()
            from factor in margin is { } given ? given : LogHalves.Of(motion, direction).Map(halves => halves.Margin)
            from drifts in AgesMs.Until(cancellation).Select(ageMs => RowOf(routes, ageMs)).Gather()
            select ValueList.Create<DriftRow>(
                [new(0, 0), .. drifts.Select(row => row with { DriftMm = factor * row.DriftMm })]);

        Either<PlanError, DriftRow> RowOf(Routes routes, double ageMs) =>
            TailOf(routes, ageMs, direction).Map(tail => new DriftRow(ageMs, tail.DriftMm));
    }

    /// <summary>The moves over one age, and the drift that covers them, with no margin.</summary>
    public static Either<PlanError, MoveTail> Tail(Motion motion, double ageMs, Vector3D? direction = null)
    {
        FieldError[] faults = [.. FieldError.Outside("age_ms", ageMs, 1e-6, 1e9), .. Faults(motion, direction)];
        return InvalidInput.Or(faults, () => new Routes(motion)).Bind(routes => TailOf(routes, ageMs, direction));
    }

    /// <summary>The settings with this drift, under a common phase unless their receiver has pilots.</summary>
    public static ScenarioSettings Applied(ValueList<DriftRow> table, ScenarioSettings? settings = null)
    {
        var ageing = settings?.Ageing == Ageing.PilotTracked ? Ageing.PilotTracked : Ageing.CommonPhase;
        return (settings ?? new()) with { Ageing = ageing, Acf = AcfKind.Drift, DriftTable = table };
    }

    internal static IEnumerable<FieldError> Faults(Motion? motion, Vector3D? direction) =>
        motion is null ? [new(nameof(motion), "missing", "given")] : Directions.Faults(direction);

    private static Either<PlanError, MoveTail> TailOf(Routes routes, double ageMs, Vector3D? given) =>
        routes.MovesOver(ageMs / 1e3).Map(moves =>
        {
            var direction = Directions.Worst(given, moves, GaussianCover.Rough(moves));
            var sizesMm = GaussianCover.Sizes(moves, 1e3 * direction);
            return new MoveTail(ageMs, direction, GaussianCover.Of(sizesMm), new(sizesMm));
        });
}
