namespace UavAm.Functional;

/// <summary>
/// Corrects the SINR that a radio takes its modes to need, from the blocks that it loses. It settles where the share
/// lost is the target. It allocates nothing. The default has no range, so its offset stays 0.
/// </summary>
public readonly record struct OuterLoop
{
    /// <summary>The share lost that radios usually aim at.</summary>
    public const double UsualTarget = 0.01;

    private const double StepDb = 0.1;
    private const double WidestDb = 100;

    // No update moves the offset further, and no burst of losses does so for long.
    private const double LongestMoveDb = 1;

    // What a good block takes off the rest of a burst's climb. A target of 1 % or more takes off as much anyway.
    private const double RecoveryDb = 0.001;

    /// <summary>The share of the blocks that may be lost.</summary>
    public double Target { get; private init; }

    /// <summary>The lowest offset. Under 0, a plan is bolder than its proof.</summary>
    public double LeastDb { get; private init; }

    /// <summary>The highest offset.</summary>
    public double MostDb { get; private init; }

    /// <summary>What to add to the SINR that every mode needs.</summary>
    public double OffsetDb { get; internal init; }

    /// <summary>How far the offset has climbed since the last update that did not raise it.</summary>
    private double BurstDb { get; init; }

    /// <summary>The part of the offset that bursts have added past their first decibel.</summary>
    private double PassingDb { get; init; }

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
        var balancingDb = blocks == 0 ? StepDb : StepDb * Target / (1 - Target) * (blocks - losses);
        var downDb = Math.Max(balancingDb, Math.Min(RecoveryDb * (blocks - losses), PassingDb));
        var wantedDb = Math.Clamp(upDb - downDb, -LongestMoveDb, LongestMoveDb);
        var offsetDb = Math.Clamp(OffsetDb + wantedDb, LeastDb, MostDb);

        var movedDb = offsetDb - OffsetDb;
        var burstDb = wantedDb > 0 ? BurstDb + movedDb : 0;
        var passingDb = wantedDb > 0 ? Math.Clamp(burstDb - LongestMoveDb, 0, movedDb) : movedDb;
        return this with { OffsetDb = offsetDb, BurstDb = burstDb, PassingDb = Math.Max(PassingDb + passingDb, 0) };
    }

    /// <summary>The usual loop of a planner: at its own BLER, and never bolder than its proof.</summary>
    internal static Either<PlanError, OuterLoop> OfPlanner(ScenarioSettings link, double? target) =>
        Create(target ?? link.Bler ?? UsualTarget, leastDb: 0, mostDb: Limits.MarginDb - link.MarginDb);
}
