using System.Numerics;
using System.Text.Json;

namespace UavAm.Model;

/// <summary>The one table of keys. Validation, JSON, flags and sweeps all come from it.</summary>
internal static class ScenarioKeys
{
    public const string RatesAllowed = "distinct whole numbers from 1 to 12, such as 2,4,6,8";

    public static readonly ValueList<ScenarioKey> All =
    [
        Choice("modulation", "The family of constellations", "psk, qam, cross-qam or custom", s => s.Modulation, (s, v) => s with { Modulation = v }),
        new("rates", "The allowed bits per symbol", RatesAllowed)
        {
            Read = (s, v) => ReadRates(v) is { } rates ? s with { Rates = rates } : null,
            Write = s => List(s.Rates, rate => Text(rate)),
            Faults = s => ScenarioRules.Rates(s.Rates),
        },
        new("bep_threshold", "The highest bit error probability allowed", "a number from 1e-15 to 0.1, or speech, video or data")
        {
            Read = (s, v) => ReadThreshold(v) is { } threshold ? s with { BepThreshold = threshold } : null,
            Write = s => Text(s.BepThreshold),
            Faults = s => FieldError.Outside("bep_threshold", s.BepThreshold, 1e-15, 0.1),
        },
        new("channel", "The channel estimate", "case1, case2 or [[re, im], …]")
        {
            Read = (s, v) => (Channel.Named(v.Text).ToNullable() ?? ReadPoints(v)) is { } channel ? s with { Channel = channel } : null,
            Write = s => Points(s.Channel),
            Faults = s => Channel.Faults(s.Channel),
        },
        Number("carrier_ghz", "The carrier frequency", 1e-3, 1e4, s => s.CarrierGhz, (s, v) => s with { CarrierGhz = v }),
        Number("bandwidth_mhz", "The noise bandwidth", 1e-6, 1e6, s => s.BandwidthMhz, (s, v) => s with { BandwidthMhz = v }),
        Number("height_m", "The drone's height", 0, 1e8, s => s.HeightM, (s, v) => s with { HeightM = v }),
        Number("distance_m", "The horizontal distance", 0, 1e8, s => s.DistanceM, (s, v) => s with { DistanceM = v }),
        Number("temperature_k", "The noise temperature", 1e-3, 1e6, s => s.TemperatureK, (s, v) => s with { TemperatureK = v }),
        Optional("snr_db", "The SNR at maximum power, in place of the link budget", -Limits.SnrDb, Limits.SnrDb, s => s.SnrDb, (s, v) => s with { SnrDb = v }),
        Number("max_power_dbm", "The highest power level", -200, 200, s => s.MaxPowerDbm, (s, v) => s with { MaxPowerDbm = v }),
        Number("power_step_db", "The distance between power levels", 0.01, 20, s => s.PowerStepDb, (s, v) => s with { PowerStepDb = v }),
        Number("estimation_ms", "The time that one estimate takes", 0, 1e7, s => s.EstimationMs, (s, v) => s with { EstimationMs = v }),
        Number("max_frame_ms", "The longest frame", 1e-6, 1e7, s => s.MaxFrameMs, (s, v) => s with { MaxFrameMs = v }),
        Optional("transmit_ms", "A fixed transmission time, in place of the optimum", 1e-6, 1e7, s => s.TransmitMs, (s, v) => s with { TransmitMs = v }),
        Choice("acf", "The channel's autocorrelation", "wobble, clarke or table", s => s.Acf, (s, v) => s with { Acf = v }),
        Number("wobble_hz", "The vibration's frequency", 0, 1e5, s => s.WobbleHz, (s, v) => s with { WobbleHz = v }),
        Number("wobble_decay_per_s", "How fast the vibration's envelope changes", 1e-3, 1e6, s => s.WobbleDecayPerS, (s, v) => s with { WobbleDecayPerS = v }),
        Number("wobble_drift_mm", "The RMS drift after one second", 0, 1e4, s => s.WobbleDriftMm, (s, v) => s with { WobbleDriftMm = v }),
        Number("antenna_gain_db", "The gain of both ends' antennas", -200, 200, s => s.AntennaGainDb, (s, v) => s with { AntennaGainDb = v }),
        Number("noise_figure_db", "The receiver's noise figure", 0, 200, s => s.NoiseFigureDb, (s, v) => s with { NoiseFigureDb = v }),
        Number("extra_loss_db", "Any loss beyond free space", 0, 200, s => s.ExtraLossDb, (s, v) => s with { ExtraLossDb = v }),
        Number("estimation_error", "The variance of the estimate's error", 0, 1, s => s.EstimationError, (s, v) => s with { EstimationError = v }),
        Number("feedback_delay_ms", "Nothing is sent before this age", 0, 1e7, s => s.FeedbackDelayMs, (s, v) => s with { FeedbackDelayMs = v }),
        Optional("slot_us", "Changes happen only at multiples of this age", 1e-3, 1e9, s => s.SlotUs, (s, v) => s with { SlotUs = v }),
        Optional("min_power_dbm", "No power lies below this", -400, 200, s => s.MinPowerDbm, (s, v) => s with { MinPowerDbm = v }),
        Optional("doppler_hz", "The Doppler frequency, for the clarke ACF", 0, 1e7, s => s.DopplerHz, (s, v) => s with { DopplerHz = v }),
        new("acf_table", "A measured autocorrelation, for the table ACF", "[[age_ms, correlation], …] from age 0, or null")
        {
            Read = (s, v) => ReadRows(v) is { } rows ? s with { AcfTable = rows } : null,
            Write = s => s.AcfTable.Count == 0 ? "null" : List(s.AcfTable, row => $"[{Text(row.AgeMs)}, {Text(row.Correlation)}]"),
            Faults = s => ScenarioRules.Table(s.AcfTable),
        },
        new("constellations", "The points of the custom modulation", "lists of 2, 4, 8, … 4096 distinct [re, im] in label order, at most one of each size, or null")
        {
            Read = (s, v) => ReadConstellations(v) is { } all ? s with { Constellations = all } : null,
            Explain = ConstellationFaults,
            Write = s => s.Constellations.Count == 0 ? "null" : List(s.Constellations, each => Points(each.Points)),
            Faults = s => s.Constellations.All(each => each is not null) && s.Constellations.DistinctBy(each => each.Bits).Count() == s.Constellations.Count
                ? []
                : [new("constellations", "a list with a size twice, or with a null", "at most one constellation of each size")],
        },
    ];

    private static ScenarioKey Number(
        string name, string meaning, double least, double most, Func<ScenarioSettings, double> get, Func<ScenarioSettings, double, ScenarioSettings> set) =>
        new(name, meaning, FieldError.Range(least, most))
        {
            Read = (s, v) => v.Number is { } number ? set(s, number) : null,
            Write = s => Text(get(s)),
            Faults = s => FieldError.Outside(name, get(s), least, most),
        };

    private static ScenarioKey Optional(
        string name, string meaning, double least, double most, Func<ScenarioSettings, double?> get, Func<ScenarioSettings, double?, ScenarioSettings> set) =>
        new(name, meaning, FieldError.Range(least, most) + ", or null")
        {
            Read = (s, v) => v.IsNull || v.Number is not null ? set(s, v.Number) : null,
            Write = s => get(s) is { } number ? Text(number) : "null",
            Faults = s => get(s) is { } number ? FieldError.Outside(name, number, least, most) : [],
        };

    private static ScenarioKey Choice<T>(
        string name, string meaning, string allowed, Func<ScenarioSettings, T> get, Func<ScenarioSettings, T, ScenarioSettings> set)
        where T : struct, Enum =>
        new(name, meaning, allowed)
        {
            Read = (s, v) => Enum.GetValues<T>().Where(each => Spelling.Same(each.ToString(), v.Text)).Select(each => set(s, each)).FirstOrDefault(),
            Write = s => $"\"{JsonNamingPolicy.KebabCaseLower.ConvertName(get(s).ToString())}\"",
            Faults = s => Enum.IsDefined(get(s)) ? [] : [new(name, get(s).ToString(), allowed)],
        };

    private static double? ReadThreshold(Literal value) => value.Word switch { "speech" => 1e-3, "video" => 1e-5, "data" => 1e-6, _ => value.Number };

    private static ValueList<int>? ReadRates(Literal value) =>
        (value.Items is null ? value with { Items = [.. value.Text.Trim(' ', '[', ']').Split(',').Select(text => new Literal(text))] } : value)
        .Each(item => item.Number is { } rate && Math.Abs(rate) < 1e9 && double.IsInteger(rate) ? (int?)rate : null);

    private static ValueList<Complex>? ReadPoints(Literal value) => value.Each(item => item.Pair is var (re, im) ? new Complex(re, im) : (Complex?)null);

    private static ValueList<AcfRow>? ReadRows(Literal value) =>
        value.IsNull ? [] : value.Each(item => item.Pair is var (age, c) ? new AcfRow(age, c) : (AcfRow?)null);

    private static ValueList<Constellation>? ReadConstellations(Literal value) =>
        value.IsNull ? []
        : value.Each(ReadPoints)?.Select(Constellation.Create).ToArray() is { } all && all.All(each => each.IsRight) ? [.. all.Select(each => (Constellation)each)]
        : (ValueList<Constellation>?)null;

    private static IEnumerable<FieldError> ConstellationFaults(Literal value) =>
        from each in value.Each(ReadPoints).GetValueOrDefault().Index()
        from fault in Constellation.Faults(each.Item).Take(1)
        select fault with { Field = Invariant($"constellations[{each.Index}]") };

    private static string Points(ValueList<Complex> points) => List(points, point => $"[{Text(point.Real)}, {Text(point.Imaginary)}]");

    private static string List<T>(ValueList<T> items, Func<T, string> write) => $"[{string.Join(", ", items.Select(write))}]";

    private static string Text(double number) => Invariant($"{number}");
}
