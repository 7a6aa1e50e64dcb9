namespace UavAm.Certify;

/// <summary>
/// Writes a plan as a theorem for the Coq proof assistant (docs/proof.md): the statement, the general lemmas, and a
/// proof of each step from hints. Coq accepts it only if the plan is safe, whatever those hints are.
/// </summary>
public static class CoqTheorem
{
    // At either limit a step takes Coq a minute or two.
    private const int MostCycles = 100;
    private const int MostBesselTerms = 40;

    private const string Covered = "as a theorem covers only the paper's model, with the wobble and uncoded PSK or QAM";

    private const string LinkBudget = """
        Definition dB x := 10 * ln x / ln 10.
        Definition range_m := sqrt (height_m ^ 2 + distance_m ^ 2).
        Definition path_loss_db := dB ((2 * omega_c / light * range_m) ^ 2).
        Definition noise_dbm := dB (1.38e-23 * temperature_k * bandwidth_mhz * 1e6) + 30.
        Definition snr_db := max_power_dbm + antenna_gain_db - path_loss_db - air_loss_db_per_km * range_m / 1e3
          - extra_loss_db - noise_dbm - noise_figure_db.
        """;

    /// <summary>
    /// The text of one self-contained file. It is written for an unsafe plan too, and then fails in Coq.
    /// </summary>
    public static Either<PlanError, string> Of(PlanDocument plan) =>
        from document in PlanDocument.WellFormed(plan)
        from text in InvalidInput.Or(NotCovered(document), () => Text(document))
        select text;

    /// <summary>The shortest decimal that reads back as a double, as the document has it.</summary>
    internal static string Number(double value) => value < 0
        ? Invariant($"({value})")
        : Invariant($"{Math.Abs(value)}");

    internal static string Literal(PlanStep step) =>
        Invariant($"Step {Number(step.StartS)} {Number(step.EndS)} {step.Rate} {Number(step.PowerDbm)}");

    private static IEnumerable<FieldError> NotCovered(PlanDocument plan)
    {
        var link = plan.Scenario.Settings;
        (string Key, bool IsCovered, string Allowed)[] needs =
        [
            ("ageing", link.Ageing == Ageing.Independent, "independent"),
            ("acf", link.Acf == AcfKind.Wobble, "wobble"),
            ("modulation", link.Modulation is Modulation.Psk or Modulation.Qam, "psk or qam"),
            ("evm_percent", link.EvmPercent == 0, "0"),
            ("wobble_hz", link.WobbleHz > 0, "above 0, for (25) divides by it"),
        ];
        var keys =
            from need in needs
            where !need.IsCovered
            let given = ScenarioKey.All.First(key => key.Name == need.Key).JsonIn(plan.Scenario)
            select new FieldError(need.Key, given, $"{need.Allowed}, {Covered}");
        FieldError[] modes = plan.Scenario.IsCoded ? [new("modes", "given", $"null, {Covered}")] : [];
        var rates = plan.Steps.Index().SelectMany(each =>
            FieldError.Outside(Invariant($"steps[{each.Index}].rate"), each.Item.Rate, 1, Limits.Rate));
        FieldError[] faults = [.. keys, .. modes, .. rates.Take(1)];
        return faults.Length > 0 ? faults : TooSlow(plan).Take(1);
    }

    /// <summary>Coq follows the autocorrelation through every cycle of a step, with every term of I₀.</summary>
    private static IEnumerable<FieldError> TooSlow(PlanDocument plan)
    {
        const string Cure = "or Coq would take too long: shorten the frame with max_frame_ms, or use 'uavam check'";
        var link = plan.Scenario.Settings;
        var cycles = link.WobbleHz * plan.Steps.Sum(step => Math.Max(step.EndS - step.StartS, 0));
        if (cycles > MostCycles)
        {
            var given = Invariant($"{cycles:g4} cycles of wobble_hz");
            yield return new("the steps' length", given, Invariant($"at most {MostCycles}, {Cure}"));
        }

        var terms = plan.Steps.Max(step => CoqProof.BesselTerms(link, step.EndS));
        if (terms > MostBesselTerms)
        {
            var given = Invariant($"so deep by the last step that I₀ needs {terms:g4} terms");
            yield return new("the wobble", given, Invariant($"within {MostBesselTerms} terms, {Cure}"));
        }
    }

    private static string Text(PlanDocument plan)
    {
        var link = plan.Scenario.Settings;
        var budget = link.SnrDb is { } snrDb ? $"Definition snr_db := {Number(snrDb)}." : LinkBudget;
        var shape = link.Modulation == Modulation.Psk ? "psk" : "qam";
        var statement = Source("Statement.v")
            .Replace("@PLAN@", string.Join('\n', Definitions(plan)), StringComparison.Ordinal)
            .Replace("@BUDGET@", budget, StringComparison.Ordinal)
            .Replace("@MODULATION@", shape, StringComparison.Ordinal);
        return string.Join('\n', [statement, Source("Lemmas.v"), .. CoqProof.Lines(plan)]).ReplaceLineEndings("\n");
    }

    private static IEnumerable<string> Definitions(PlanDocument plan)
    {
        var link = plan.Scenario.Settings;
        (string Key, double Value)[] always =
        [
            ("bep_threshold", link.BepThreshold), ("carrier_ghz", link.CarrierGhz), ("max_power_dbm", link.MaxPowerDbm),
            ("wobble_hz", link.WobbleHz), ("wobble_decay_per_s", link.WobbleDecayPerS),
            ("wobble_drift_mm", link.WobbleDriftMm), ("estimation_error", link.EstimationError),
            ("feedback_delay_ms", link.FeedbackDelayMs), ("slot_us", link.SlotUs ?? 0),
            ("estimation_ms", link.EstimationMs), ("max_frame_ms", link.MaxFrameMs),
        ];
        (string Key, double Value)[] ofBudget =
        [
            ("height_m", link.HeightM), ("distance_m", link.DistanceM), ("bandwidth_mhz", link.BandwidthMhz),
            ("temperature_k", link.TemperatureK), ("antenna_gain_db", link.AntennaGainDb),
            ("noise_figure_db", link.NoiseFigureDb), ("extra_loss_db", link.ExtraLossDb),
            ("air_loss_db_per_km", link.AirLossDbPerKm),
        ];
        var keys = always.Concat(link.SnrDb is null ? ofBudget : []);
        var gains = link.Channel.Select(gain => $"({Number(gain.Real)}, {Number(gain.Imaginary)})");
        return
        [
            .. keys.Select(key => $"Definition {key.Key} := {Number(key.Value)}.").Chunk(3).Select(Spaced),
            $"Definition channel : list (R * R) := {Listed(gains, inLine: 4)}.",
            $"Definition steps : list step := {Listed(plan.Steps.Select(Literal), inLine: 2)}.",
        ];

        static string Spaced(string[] items) => string.Join(' ', items);

        static string Listed(IEnumerable<string> items, int inLine) =>
            $"[\n  {string.Join(";\n  ", items.Chunk(inLine).Select(line => string.Join("; ", line)))}]";
    }

    private static string Source(string name)
    {
        using var text = new StreamReader(typeof(CoqTheorem).Assembly.GetManifestResourceStream(name)!);
        return text.ReadToEnd();
    }
}
