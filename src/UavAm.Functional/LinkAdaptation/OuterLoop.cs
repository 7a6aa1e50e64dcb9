namespace UavAm.Functional;

/// <summary>
/// Outer-loop link adaptation (OLLA). Each NACK raises an offset on the SINR, and each ACK lowers it, so it settles
/// where the BLER is the target. It allocates nothing. The default has no range, so its offset stays 0.
/// </summary>
public readonly record struct OuterLoop
{
    /// <summary>The share lost that radios usually aim at.</summary>
    public const double UsualTarget = 0.01;

    private const double StepDb = 0.1;
    private const double WidestDb = 100;

    /// <summary>The share of the blocks that may be lost.</summary>
    public double Target { get; private init; }

    /// <summary>The lowest offset. Under 0, a plan is bolder than its proof.</summary>
    public double LeastDb { get; private init; }

    /// <summary>The highest offset.</summary>
    public double MostDb { get; private init; }

    /// <summary>What to add to the SINR that every MCS needs.</summary>
    public double OffsetDb { get; internal init; }

    /// <summary>A loop at an offset of 0.</summary>
    public static Either<PlanError, OuterLoop> Create(
        double target = UsualTarget, double leastDb = 0, double mostDb = 20)
    {
        FieldError[] faults =
        [
            .. FieldError.Outside(nameof(target), target, 1e-6, 0.5),
            .. FieldError.Outside("least_db", leastDb, -WidestDb, 0),
            .. FieldError.Outside("most_db", mostDb, 0, WidestDb),
        ];
        return InvalidInput.Or(faults, () => new OuterLoop { Target = target, LeastDb = leastDb, MostDb = mostDb });
    }

    /// <summary>The loop after some blocks. With none there was no plan, which lowers the offset by a step.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The losses are not from 0 to the blocks.</exception>
    public OuterLoop After(long blocks, long losses)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(losses);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(losses, blocks);

        var upDb = StepDb * losses;
        var downDb = blocks == 0 ? StepDb : StepDb * Target / (1 - Target) * (blocks - losses);
        return this with { OffsetDb = Math.Clamp(OffsetDb + upDb - downDb, LeastDb, MostDb) };
    }

    /// <summary>The usual loop of a planner: at its own BLER, and never bolder than its proof.</summary>
    internal static Either<PlanError, OuterLoop> OfPlanner(ScenarioSettings link, double? target) =>
        Create(target ?? link.Bler ?? UsualTarget, leastDb: 0, mostDb: Limits.MarginDb - link.MarginDb);
}
