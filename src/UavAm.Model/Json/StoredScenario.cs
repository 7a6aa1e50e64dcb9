namespace UavAm.Model;

/// <summary>The scenario in a plan document, with the meaning that it had in the document's format.</summary>
/// <param name="Draft">It, in today's terms.</param>
/// <param name="Unclaimed">The document's keys whose claims cannot be held against that.</param>
internal sealed record StoredScenario(ScenarioDraft Draft, string[] Unclaimed)
{
    public const int TodaysFormat = 5;

    // Before this format, fading did not follow the move.
    public const int MendedFadingFormat = 5;

    public static Either<PlanError, StoredScenario> Of(JsonElement json, int format) =>
        MissingIn(format).WithObject(json).Map(draft =>
            format < 4 ? Migrated(draft, json, format) : new(draft.With(Named), Unclaimed: []));

    /// <summary>What a key that is left out stood for.</summary>
    private static ScenarioDraft MissingIn(int format) => format switch
    {
        1 or 2 => MissingIn(3).With("ageing", "independent").With("acf", "wobble"),
        3 => MissingIn(4).With("air_loss_db_per_km", "0"),
        4 => ScenarioDraft.Defaults.With("coding_gap_db", "2"),
        _ => ScenarioDraft.Defaults,
    };

    private static StoredScenario Migrated(ScenarioDraft draft, JsonElement json, int format)
    {
        var link = draft.Settings;
        string[] unclaimed = [];

        // A coded plan was for an outage, and a common phase had no fading.
        if (link.Choice.IsCoded && link.Outage is null && !ScenarioDraft.Has(json, "bler"))
        {
            draft = draft.With("outage", "0.01");
        }

        if (link.Ageing == Ageing.CommonPhase && !ScenarioDraft.Has(json, "min_rician_k_db"))
        {
            draft = draft.With("min_rician_k_db", "null");
        }

        // Its bound for the oscillators was wider, so its MCSs now last longer than it says.
        if (link is { Choice.IsCoded: true, Ageing: Ageing.PilotTracked, LinewidthHz: > 0 })
        {
            unclaimed = ["thresholds", "max_rate"];
        }

        // Its steps stand with fewer symbols, but not the figures that count them.
        if (format < 3 && link.SymbolRateMhz > link.BandwidthMhz)
        {
            draft = draft.WithinBandwidth();
            unclaimed = ["throughput_mbps", "energy_nj_per_bit"];
        }

        return new(draft, unclaimed);
    }

    /// <summary>A plan lists its MCSs. If they are still those of a table of NR, they get its name back.</summary>
    private static ScenarioSettings Named(ScenarioSettings link) =>
        !ScenarioValidation.Faults(link).Any() && NrModes.NameOf(link) is { } table
            ? link with { Modes = [], NrTable = table }
            : link;
}
