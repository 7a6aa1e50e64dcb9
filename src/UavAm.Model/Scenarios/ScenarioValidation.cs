namespace UavAm.Model;

/// <summary>What makes settings valid: each key's own range, then the rules that join keys.</summary>
internal static class ScenarioValidation
{
    public const string RatesAllowed = "distinct whole numbers from 1 to 12, such as 2,4,6,8";

    private const double MostWobbleCycles = 100_000;
    private const int MostRowFaults = 5;

    public static IEnumerable<FieldError> Faults(ScenarioSettings settings)
    {
        FieldError[] alone = [.. ScenarioKey.All.SelectMany(key => key.Faults(settings))];
        FieldError[] ofReceiver = alone.Length > 0 ? [] : [.. ReceiverValidation.Faults(settings)];
        var ofValid = alone.Length + ofReceiver.Length > 0 ? ofReceiver : Coding(settings);
        var together = Ranges(settings).Concat(Choices(settings)).Concat(ofValid).Concat(Contradictions(settings));
        return [.. alone, .. together.Where(fault => alone.All(other => other.Field != fault.Field))];
    }

    /// <summary>The faults that a stored scenario may have, as earlier releases allowed them.</summary>
    public static IEnumerable<FieldError> Contradictions(ScenarioSettings link)
    {
        if (link.Choice.Candidates is { Count: > 1 } kinds)
        {
            var keys = string.Join(" and ", kinds.Select(DataKeyOf));
            var names = string.Join(" or ", kinds).ToLowerInvariant();
            yield return new("acf", "not given", $"{names}, to choose between {keys}");
        }

        if (link.SymbolRateMhz is { } rateMhz && rateMhz > link.BandwidthMhz && link.BandwidthMhz > 0)
        {
            yield return Fault("symbol_rate_mhz", rateMhz, $"at most bandwidth_mhz ({link.BandwidthMhz})");
        }
    }

    public static IEnumerable<FieldError> Rates(ValueList<int> rates)
    {
        var areInRange = rates.All(rate => rate >= 1 && rate <= Limits.Rate);
        if (rates.Count == 0 || !areInRange || rates.Distinct().Count() < rates.Count)
        {
            yield return FieldError.OfText("rates", string.Join(',', rates.Take(64)), RatesAllowed);
        }
    }

    public static IEnumerable<FieldError> Table(ValueList<AcfRow> rows) =>
        Table("acf_table", rows.Count, (i, place) => rows[i].Faults(place, i == 0 ? null : rows[i - 1].AgeMs));

    public static IEnumerable<FieldError> Table(ValueList<DriftRow> rows) =>
        Table("drift_table", rows.Count, (i, place) => rows[i].Faults(place, i == 0 ? null : rows[i - 1].AgeMs));

    public static IEnumerable<FieldError> Constellations(ValueList<Constellation> all)
    {
        if (all.Any(each => each is null) || all.DistinctBy(each => each.Bits).Count() < all.Count)
        {
            const string Given = "a list with a size twice, or with a null";
            yield return new("constellations", Given, "at most one constellation of each size");
        }
    }

    public static FieldError Fault(string key, double value, FormattableString allowed) =>
        FieldError.Of(key, value, Invariant(allowed));

    private static IEnumerable<FieldError> Table(
        string key, int rows, Func<int, string, IEnumerable<FieldError>> ofRow)
    {
        if (rows == 1 || rows > Limits.AcfRows)
        {
            return [new(key, Invariant($"{rows} rows"), Invariant($"2 to {Limits.AcfRows} rows"))];
        }

        return Enumerable.Range(0, rows).SelectMany(i => ofRow(i, Invariant($"{key} row {i + 1}"))).Take(MostRowFaults);
    }

    private static string DataKeyOf(AcfKind kind) => kind switch
    {
        AcfKind.Clarke => "doppler_hz",
        AcfKind.Table => "acf_table",
        AcfKind.Drift => "drift_table",
        _ => nameof(CustomAcf),
    };

    /// <summary>Where one key's range depends on another.</summary>
    private static IEnumerable<FieldError> Ranges(ScenarioSettings link)
    {
        if (link.MaxFrameMs <= link.EstimationMs)
        {
            yield return Fault("max_frame_ms", link.MaxFrameMs, $"above estimation_ms ({link.EstimationMs})");
        }

        if (link.SnrDb is null && double.Hypot(link.HeightM, link.DistanceM) < 1e-3)
        {
            yield return Fault("height_m", link.HeightM, $"at least 0.001 when distance_m is {link.DistanceM}");
        }

        if (link.MinPowerDbm is { } minDbm && minDbm > link.MaxPowerDbm)
        {
            yield return Fault("min_power_dbm", minDbm, $"at most max_power_dbm ({link.MaxPowerDbm})");
        }

        if (link.EstimationPowerDbm is { } dbm && dbm > link.MaxPowerDbm)
        {
            yield return Fault("estimation_power_dbm", dbm, $"at most max_power_dbm ({link.MaxPowerDbm})");
        }

        if (link.Acf == AcfKind.Wobble && link.WobbleHz * link.MaxFrameMs / 1e3 > MostWobbleCycles)
        {
            yield return Fault(
                "max_frame_ms", link.MaxFrameMs, $"at most {MostWobbleCycles} cycles of wobble_hz ({link.WobbleHz})");
        }
    }

    /// <summary>Where a choice needs another key.</summary>
    private static IEnumerable<FieldError> Choices(ScenarioSettings link)
    {
        if (link is { Acf: AcfKind.Clarke, DopplerHz: null }
            or { Acf: AcfKind.Table, AcfTable.Count: 0 }
            or { Acf: AcfKind.Drift, DriftTable.Count: 0 })
        {
            yield return new(DataKeyOf(link.Acf), "missing", $"given when acf is {link.Acf}".ToLowerInvariant());
        }

        if (link is { Ageing: Ageing.CommonPhase, Acf: AcfKind.Clarke or AcfKind.Table or AcfKind.Custom })
        {
            const string Allowed = "wobble or drift when ageing is common-phase, as C does not fix a phase's tails";
            yield return new("acf", link.Acf.ToString().ToLowerInvariant(), Allowed);
        }

        var hasFunction = link.CustomAcf is { CorrelationAtAgeS: not null } own && own.DipsS.All(ageS => ageS >= 0);
        if (link.Acf == AcfKind.Custom && !hasFunction)
        {
            const string Unless = "unless a program supplies CustomAcf: a function, and dips at ages of 0 or more";
            yield return new("acf", "custom", $"wobble, clarke, table or drift, {Unless}");
        }

        var hasPoints = link.Constellations.Any(points => points is not null && link.Rates.Contains(points.Bits));
        if (link.Modulation == Modulation.Custom && !hasPoints)
        {
            const string Allowed = "given, for at least one of the rates, when modulation is custom";
            yield return new("constellations", "without any allowed rate", Allowed);
        }
    }

    /// <summary>Where MCSs need other keys to fit.</summary>
    private static IEnumerable<FieldError> Coding(ScenarioSettings link)
    {
        if (link.Limit.IsInDoubt)
        {
            yield return new("outage", "given together with bler", "left out, or else bler must be");
        }

        var table = link.ModeTable;
        if (table.Count == 0 && link.Choice.IsCoded)
        {
            var given = Invariant($"{Allocation.Of(link).Elements} resource elements");
            yield return new("the allocation", given, "enough for some MCS: raise resource_blocks or data_symbols");
        }

        if (table.Count > 0 && link.Modulation != Modulation.Qam)
        {
            var given = JsonNamingPolicy.KebabCaseLower.ConvertName($"{link.Modulation}");
            yield return new("modulation", given, "qam when modes are given");
        }

        if (table.Count > 0 && !table.Any(mode => link.Rates.Contains(mode.Bits)))
        {
            yield return FieldError.OfText("rates", string.Join(',', link.Rates), "a list with the bits of some MCS");
        }
    }
}
