using static UavAm.Model.ScenarioValidation;

namespace UavAm.Model;

/// <summary>The rules that join the keys of the pilots and the oscillators to the others.</summary>
internal static class ReceiverValidation
{
    private static readonly ScenarioSettings Usual = new();

    public static IEnumerable<FieldError> Faults(ScenarioSettings link) =>
        OfScatter(link).Concat(link.Ageing == Ageing.PilotTracked ? WithPilots(link) : WithoutPilots(link));

    private static IEnumerable<FieldError> OfScatter(ScenarioSettings link)
    {
        if (link.MinRicianKDb != Usual.MinRicianKDb && !link.HasRicianK)
        {
            const string Allowed =
                "left at 0, unless ageing is common-phase or pilot-tracked, and acf is wobble or drift";
            yield return new("min_rician_k_db", link.MinRicianKDb is { } k ? Invariant($"{k}") : "null", Allowed);
        }
    }

    private static IEnumerable<FieldError> WithPilots(ScenarioSettings link)
    {
        var symbols = (link.SymbolRateMhz ?? link.BandwidthMhz) * link.IntervalUs;
        if (!(link.PilotSymbols < symbols / 2))
        {
            yield return Fault(
                "pilot_symbols",
                link.PilotSymbols,
                $"under half of the {symbols:g6} symbols from one burst to the next: slot_us / bursts_per_slot long");
        }

        var (key, lastMs) = link switch
        {
            { Acf: AcfKind.Table, AcfTable: [.., var last] } => ("acf_table", last.AgeMs),
            { Acf: AcfKind.Drift, DriftTable: [.., var last] } => ("drift_table", last.AgeMs),
            _ => (string.Empty, double.PositiveInfinity),
        };
        if (lastMs < link.IntervalUs / 1e3)
        {
            var intervalMs = link.IntervalUs / 1e3;
            yield return Fault($"{key}'s last age_ms", lastMs, $"at least {intervalMs:g9}, the time between bursts");
        }
    }

    private static IEnumerable<FieldError> WithoutPilots(ScenarioSettings link)
    {
        const string Unless = "unless ageing is pilot-tracked";
        if (link.BurstsPerSlot != Usual.BurstsPerSlot)
        {
            yield return Fault("bursts_per_slot", link.BurstsPerSlot, $"left at {Usual.BurstsPerSlot}, {Unless}");
        }

        if (link.PilotSymbols != Usual.PilotSymbols)
        {
            yield return Fault("pilot_symbols", link.PilotSymbols, $"left at {Usual.PilotSymbols}, {Unless}");
        }

        if (link.SpeedMps > 0)
        {
            yield return Fault("speed_mps", link.SpeedMps, $"0, {Unless}");
        }

        if (link is { Ageing: Ageing.Independent, LinewidthHz: > 0 })
        {
            yield return Fault("linewidth_hz", link.LinewidthHz, $"0, {Unless} or common-phase");
        }
    }
}
