using static UavAm.Model.KeyKinds;

namespace UavAm.Model;

/// <summary>The keys beyond the paper. At their defaults a plan is the paper's, and they are not written.</summary>
internal static class FurtherKeys
{
    public static IEnumerable<ScenarioKey> All => Keys.Select(key => key.BeyondThePaper());

    private static ScenarioKey[] Keys =>
    [
        Choice(
            "ageing",
            "How the estimate goes stale",
            "independent or common-phase",
            link => link.Ageing,
            (link, value) => link with { Ageing = value }),
        new(
            "drift_table",
            "The deviation of the drone's move against age, for the drift ACF",
            "[[age_ms, drift_mm], …] from age 0, or null")
        {
            Read = (link, value) => KeyValues.Drifts(value) is { } rows ? link with { DriftTable = rows } : null,
            Write = link => KeyValues.Text(link.DriftTable),
            Faults = link => ScenarioRules.Table(link.DriftTable),
        },
        new("modes", "Coded modes", "nr-qam64, nr-qam256, a list of {bits, code_rate, min_sinr_db}, or null")
        {
            Read = ModeValues.Read,
            Explain = ModeValues.Explain,
            Write = ModeValues.Write,
            Faults = ModeValues.Faults,
        },
        Number(
            "coding_gap_db",
            "How far above capacity an NR mode needs its SINR",
            range: (0, 40),
            link => link.CodingGapDb,
            (link, value) => link with { CodingGapDb = value }),
        Number(
            "outage",
            "The highest chance allowed that a block's SINR is under its mode's",
            range: (1e-9, 0.5),
            link => link.Outage,
            (link, value) => link with { Outage = value }),
        Number(
            "air_loss_db_per_km",
            "The loss to oxygen and rain, over the slant range",
            range: (0, 1000),
            link => link.AirLossDbPerKm,
            (link, value) => link with { AirLossDbPerKm = value }),
        Optional(
            "symbol_rate_mhz",
            "Data symbols a second, in place of the bandwidth",
            range: (1e-6, 1e6),
            link => link.SymbolRateMhz,
            (link, value) => link with { SymbolRateMhz = value }),
        Number(
            "amplifier_efficiency",
            "The share of the amplifier's power that is radiated",
            range: (1e-6, 1),
            link => link.AmplifierEfficiency,
            (link, value) => link with { AmplifierEfficiency = value }),
        Number(
            "circuit_power_w",
            "The power that is drawn whatever is sent",
            range: (0, 1e9),
            link => link.CircuitPowerW,
            (link, value) => link with { CircuitPowerW = value }),
        Choice(
            "objective",
            "What the plan is best at",
            "rate or bits-per-joule",
            link => link.Objective,
            (link, value) => link with { Objective = value }),
    ];
}
