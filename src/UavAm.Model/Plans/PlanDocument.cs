using System.Text.Json.Serialization;

namespace UavAm.Model;

/// <summary>A plan from anywhere, with nothing taken on trust: its steps may be unsafe and its figures false.</summary>
/// <remarks>
/// A document that was read, or that comes from a <see cref="Plan"/>, also carries its other figures to the checker.
/// They speak of its scenario and its steps, so a copy with either changed no longer claims them.
/// </remarks>
/// <param name="Scenario">The link that it claims to suit.</param>
/// <param name="Steps">What it sends.</param>
public sealed record PlanDocument(Scenario Scenario, ValueList<PlanStep> Steps)
{
    internal const int MostFaults = 20;

    private const double Huge = 1e9;

    private readonly Scenario scenario = Scenario;
    private readonly ValueList<PlanStep> steps = Steps;

    /// <summary>The link that it claims to suit.</summary>
    public Scenario Scenario
    {
        get => scenario;
        init
        {
            Further = value == scenario ? Further : FurtherClaims.None;
            scenario = value;
        }
    }

    /// <summary>What it sends.</summary>
    [JsonConverter(typeof(ValueListConverter<PlanStep>))]
    public ValueList<PlanStep> Steps
    {
        get => steps;
        init
        {
            Further = value == steps ? Further : FurtherClaims.None;
            steps = value;
        }
    }

    /// <summary>With coded modes, the place of each step's in the scenario's table; otherwise empty.</summary>
    [JsonConverter(typeof(ValueListConverter<int>))]
    public ValueList<int> StepModes
    {
        get;
        init
        {
            Further = value == field ? Further : FurtherClaims.None;
            field = value;
        }
    }

    /// <summary>The average rate that it claims, if any.</summary>
    public double? AverageRate { get; init; }

    /// <summary>The frame length that it claims, if any.</summary>
    public double? FrameS { get; init; }

    /// <summary>The mean power of the steps that it claims, if any.</summary>
    public double? SteppedMeanDbm { get; init; }

    internal FurtherClaims Further { get; init; } = FurtherClaims.None;

    /// <summary>The document of some coded steps.</summary>
    public static PlanDocument OfCoded(Scenario scenario, ValueList<CodedStep> steps) =>
        new(scenario, [.. steps.Select(step => new PlanStep(step.StartS, step.EndS, step.Rate, step.PowerDbm))])
        {
            StepModes = [.. steps.Select(step => step.Mode)],
            Further = new() { CodeRates = [.. steps.Select(step => (double?)step.CodeRate)] },
        };

    /// <summary>The document if it has a scenario, some steps and finite numbers; or else what is malformed.</summary>
    public static Either<PlanError, PlanDocument> WellFormed(PlanDocument document)
    {
        if (document?.Scenario is null)
        {
            return InvalidInput.Missing("scenario");
        }

        var faults = ScenarioRules.RivalAcfs(document.Scenario.Settings).Concat(document.Faults());
        return InvalidInput.Or(faults.Take(MostFaults), () => document);
    }

    internal IEnumerable<FieldError> Faults()
    {
        if (Steps.Count < 1 || Steps.Count > Limits.Steps)
        {
            var length = Steps.Count == 0 ? "empty" : Invariant($"{Steps.Count} long");
            return [new("steps", length, Invariant($"a list of 1 to {Limits.Steps} steps"))];
        }

        if (StepModes.Count != (Scenario.IsCoded ? Steps.Count : 0))
        {
            var allowed = Scenario.IsCoded ? "given for each, as the scenario has modes" : "left out without modes";
            return [new("the steps' mode", Invariant($"given for {StepModes.Count} steps"), allowed)];
        }

        var vast = EnergyFigures().SelectMany(each => FieldError.Outside(each.Key, each.Value ?? 0, -1e300, 1e300));
        return Numbers().SelectMany(each => FieldError.Outside(each.Key, each.Value ?? 0, -Huge, Huge)).Concat(vast);
    }

    /// <summary>The figures that are single numbers, by their keys. Null is no claim.</summary>
    internal IEnumerable<(string Key, double? Value)> Figures() =>
    [
        ("snr_db", Further.SnrDb),
        ("channel_gain", Further.Gain),
        ("max_rate", Further.MaxRate),
        ("transmit_time_s", Further.TransmitTimeS),
        ("frame_s", FrameS),
        ("final_rate", Further.FinalRate),
        ("average_rate", AverageRate),
        ("power.stepped_mean_dbm", SteppedMeanDbm),
    ];

    /// <summary>The same for those that may be of any size.</summary>
    internal IEnumerable<(string Key, double? Value)> EnergyFigures() =>
    [
        ("throughput_mbps", Further.ThroughputMbps),
        ("drawn_w", Further.DrawnW),
        ("energy_nj_per_bit", Further.EnergyNjPerBit),
    ];

    private static bool IsModest(double number) => Math.Abs(number) <= Huge;

    /// <summary>Every number that may be malformed. A step is named only if it is, since there may be many.</summary>
    private IEnumerable<(string Key, double? Value)> Numbers()
    {
        foreach (var figure in Figures())
        {
            yield return figure;
        }

        foreach (var (index, threshold) in Further.Thresholds.GetValueOrDefault().Index())
        {
            yield return (Invariant($"thresholds[{index}].correlation"), threshold.Correlation);
            yield return (Invariant($"thresholds[{index}].age_s"), threshold.AgeS);
        }

        foreach (var (index, step) in Steps.Index())
        {
            if (!IsModest(step.StartS) || !IsModest(step.EndS) || !IsModest(step.PowerDbm))
            {
                yield return (Invariant($"steps[{index}].start_s"), step.StartS);
                yield return (Invariant($"steps[{index}].end_s"), step.EndS);
                yield return (Invariant($"steps[{index}].power_dbm"), step.PowerDbm);
            }
        }
    }
}
