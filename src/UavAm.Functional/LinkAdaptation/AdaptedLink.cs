namespace UavAm.Functional;

/// <summary>All that an adapter never changes: its limit, its power levels, and each allocation's MCS table.</summary>
internal sealed class AdaptedLink
{
    private const long LastSlot = 1L << 53;
    private const double MostSinrDb = 100;
    private const double LeastPowerDbm = -400;

    private readonly Option[][] byResourceBlocks;

    private AdaptedLink(Scenario scenario)
    {
        var link = scenario.Settings;
        var own = Allocation.Of(link);
        var slotMs = (link.SlotUs ?? Allocation.UsualSlotUs) / 1e3;
        Limit = scenario.Limit;
        ResourceBlocks = own.ResourceBlocks;
        Levels = PowerLevels.Of(link);
        EstimationSlots = Math.Ceiling(link.EstimationMs / slotMs - 1e-9);
        LongestFrameSlots = link.MaxFrameMs / slotMs;
        byResourceBlocks =
        [
            .. from blocks in Enumerable.Range(1, Limits.ResourceBlocks)
               select OptionsOf(link, own with { ResourceBlocks = blocks }),
        ];
    }

    /// <summary>The highest mean BLER.</summary>
    public double Limit { get; }

    /// <summary>The scenario's own.</summary>
    public int ResourceBlocks { get; }

    public PowerLevels Levels { get; }

    public double EstimationSlots { get; }

    public double LongestFrameSlots { get; }

    public static Either<PlanError, AdaptedLink> Of(Scenario scenario) => scenario switch
    {
        null => InvalidInput.Missing(nameof(scenario)),
        { IsCoded: false } =>
            InvalidInput.Of(new("modes", "missing", "given for an adapter: add one such as nr-qam256")),
        { Settings.Outage: { } outage } =>
            InvalidInput.Of(FieldError.Of("outage", outage, "replaced by bler, which is an adapter's limit")),
        _ => new AdaptedLink(scenario),
    };

    public static void RequirePick(in Pick pick)
    {
        var (_, sinrDb, _, variance, neededDb, slopeDb, _, _) = pick.Forecast;
        if (!(pick is { Tbs: > 0, Bler: >= 0 and <= 1 } && double.IsFinite(sinrDb + variance + neededDb + slopeDb)))
        {
            throw Refused(new("decision", "empty or damaged", "one that an adapter has made"));
        }
    }

    public void RequireReport(long slot, long lastSlot, double sinrDb, double? powerDbm)
    {
        RequireSlot(slot, lastSlot);
        Require("sinr_db", sinrDb, -MostSinrDb, MostSinrDb);
        Require("power_dbm", powerDbm ?? Levels.MaxDbm, LeastPowerDbm, Levels.MaxDbm);
    }

    /// <summary>Each is faster than the one before, and needs more SINR.</summary>
    public ReadOnlySpan<Option> OptionsFor(long slot, long lastSlot, int? resourceBlocks)
    {
        var blocks = resourceBlocks ?? ResourceBlocks;
        RequireSlot(slot, lastSlot);
        Require("resource_blocks", blocks, 1, Limits.ResourceBlocks);
        return byResourceBlocks[blocks - 1] is [_, ..] options
            ? options
            : throw Refused(FieldError.Of("resource_blocks", blocks, "enough for the smallest transport block"));
    }

    private static void RequireSlot(long slot, long lastSlot)
    {
        if (slot < lastSlot || slot > LastSlot)
        {
            var allowed = Invariant($"from {lastSlot} to {LastSlot}, as no slot may lie before the last report's");
            throw Refused(new("slot", Invariant($"{slot}"), allowed));
        }
    }

    private static void Require(string field, double value, double least, double most)
    {
        if (!(value >= least && value <= most))
        {
            throw Refused(FieldError.Outside(field, value, least, most).Single());
        }
    }

    private static ArgumentException Refused(FieldError fault) => new($"{fault}");

    private static Option[] OptionsOf(ScenarioSettings link, Allocation allocation)
    {
        var fastestFirst =
            from mcs in Mcs.TableOf(link, allocation)
            where mcs.MinSinrDb is not null && link.Rates.Contains(mcs.Bits)
            orderby mcs.Tbs descending, mcs.MinSinrDb
            select Option.Of(mcs, allocation, link.MarginDb);
        List<Option> worthwhile = [];
        foreach (var option in fastestFirst)
        {
            if (worthwhile is not [var faster, ..] || (option.Tbs < faster.Tbs && option.NeededDb < faster.NeededDb))
            {
                worthwhile.Insert(0, option);
            }
        }

        return [.. worthwhile];
    }

    /// <summary>An MCS on one allocation.</summary>
    /// <param name="Mcs">Its index.</param>
    /// <param name="Tbs">The data bits in its block.</param>
    /// <param name="Rate">Those bits for each resource element.</param>
    /// <param name="NeededDb">The SINR at which it loses half of its blocks.</param>
    /// <param name="SlopeDb">The width of its error curve.</param>
    public readonly record struct Option(int Mcs, int Tbs, double Rate, double NeededDb, double SlopeDb)
    {
        private static readonly double FromHalfToTenth = Special.InverseQ(0.1);

        public static Option Of(Mcs mcs, Allocation allocation, double marginDb) => new(
            mcs.Mode,
            mcs.Tbs,
            Rate: (double)mcs.Tbs / Math.Max(allocation.Elements, 1),
            NeededDb: mcs.MinSinrDb.GetValueOrDefault() + marginDb - FromHalfToTenth * mcs.SlopeDb,
            mcs.SlopeDb);
    }
}
