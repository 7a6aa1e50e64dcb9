namespace UavAm.Model;

/// <summary>A plan from anywhere, with nothing taken on trust: its steps may be unsafe and its figures false.</summary>
/// <param name="Scenario">The link that it claims to suit.</param>
/// <param name="Steps">What it sends.</param>
public sealed record PlanDocument(
    Scenario Scenario, [property: JsonConverter(typeof(ValueListConverter<PlanStep>))] ValueList<PlanStep> Steps)
{
    internal const int MostFaults = 20;

    private const double Huge = 1e9;

    /// <summary>The single numbers that it claims, by their keys in the JSON, such as <c>average_rate</c>.</summary>
    [JsonConverter(typeof(ValueListConverter<Figure>))]
    public ValueList<Figure> Figures { get; init; }

    /// <summary>The thresholds that it claims, if any.</summary>
    [JsonConverter(typeof(ValueListConverter<Threshold>))]
    public ValueList<Threshold>? Thresholds { get; init; }

    /// <summary>The age at which a feedback message ends the frame, which may be after a silence.</summary>
    public double? EndS { get; init; }

    /// <summary>The paths of its other keys, whose values are not kept.</summary>
    internal ValueList<string> OtherKeys { get; init; }

    /// <summary>
    /// Whether it has scatter and is of a format up to 4, whose bound had the mean fading in place of each move's. Its
    /// thresholds were found with that bound.
    /// </summary>
    internal bool IsForMeanFading { get; init; }

    /// <summary>The document if it has a scenario, some steps and finite numbers; or else what is malformed.</summary>
    public static Either<PlanError, PlanDocument> WellFormed(PlanDocument document)
    {
        if (document?.Scenario is null)
        {
            return InvalidInput.Missing("scenario");
        }

        return InvalidInput.Or(document.Faults().Take(MostFaults), () => document);
    }

    /// <summary>What it claims under a key, if anything.</summary>
    public double? Claim(string key) => Figures.Where(each => each.Key == key).Max(each => (double?)each.Value);

    internal IEnumerable<FieldError> Faults()
    {
        if (Steps.Count < 1 || Steps.Count > Limits.Steps)
        {
            var length = Steps.Count == 0 ? "empty" : Invariant($"{Steps.Count} long");
            return [new("steps", length, Invariant($"a list of 1 to {Limits.Steps} steps"))];
        }

        var coded = Steps.Count(step => step.Mode is not null);
        if (coded != (Scenario.IsCoded ? Steps.Count : 0))
        {
            var allowed = Scenario.IsCoded ? "given for each, as the scenario has modes" : "left out without modes";
            return [new("the steps' mode", Invariant($"given for {coded} steps"), allowed)];
        }

        return
            from number in Numbers()
            let most = number.Key is "throughput_mbps" or "drawn_w" or "energy_nj_per_bit" ? 1e300 : Huge
            from fault in FieldError.Outside(number.Key, number.Value, -most, most)
            select fault;
    }

    private static bool IsModest(double number) => Math.Abs(number) <= Huge;

    /// <summary>Every number that may be malformed. A step is named only if it is, since there may be many.</summary>
    private IEnumerable<Figure> Numbers()
    {
        foreach (var figure in Figures)
        {
            yield return figure;
        }

        foreach (var (index, threshold) in Thresholds.GetValueOrDefault().Index())
        {
            yield return new(Invariant($"thresholds[{index}].correlation"), threshold.Correlation);
            yield return new(Invariant($"thresholds[{index}].age_s"), threshold.AgeS);
        }

        foreach (var (index, step) in Steps.Index())
        {
            if (!IsModest(step.StartS) || !IsModest(step.EndS) || !IsModest(step.PowerDbm))
            {
                yield return new(Invariant($"steps[{index}].start_s"), step.StartS);
                yield return new(Invariant($"steps[{index}].end_s"), step.EndS);
                yield return new(Invariant($"steps[{index}].power_dbm"), step.PowerDbm);
            }
        }
    }

    /// <summary>One number of a plan.</summary>
    /// <param name="Key">Its path in the JSON.</param>
    /// <param name="Value">What is claimed.</param>
    public readonly record struct Figure(string Key, double Value);

    /// <summary>An entry of <c>thresholds</c>, as written: C may be any number.</summary>
    /// <param name="Rate">Bits per symbol, before any coding.</param>
    /// <param name="Correlation">The C_n that is claimed.</param>
    /// <param name="AgeS">The age until which it is claimed to last.</param>
    /// <param name="Mode">For an MCS, its number.</param>
    /// <param name="CodeRate">For an MCS, its code rate, if that is claimed.</param>
    public readonly record struct Threshold(int Rate, double Correlation, double AgeS, int? Mode, double? CodeRate);
}
