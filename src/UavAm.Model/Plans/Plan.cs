using System.Text.Json.Serialization;

namespace UavAm.Model;

/// <summary>One frame: which rate and power until when, and when to estimate again.</summary>
public sealed record Plan : IJsonOnDeserialized
{
    [JsonConstructor]
    internal Plan(Scenario scenario) => Scenario = scenario;

    /// <summary>The link that was planned.</summary>
    public Scenario Scenario { get; }

    /// <summary>γ at maximum power.</summary>
    [JsonInclude]
    [JsonRequired]
    public double SnrDb { get; internal init; }

    /// <summary>R_max, the highest allowed rate that a fresh estimate carries.</summary>
    public int MaxRate => Thresholds.Max(threshold => threshold.Rate);

    /// <summary>The allowed rates that a fresh estimate carries, in rising order.</summary>
    [JsonInclude]
    [JsonConverter(typeof(ValueListConverter<RateThreshold>))]
    public ValueList<RateThreshold> Thresholds { get; internal init; }

    /// <summary>T_c, from the first step to the end of the frame, any silence included.</summary>
    [JsonInclude]
    [JsonRequired]
    public double TransmitTimeS { get; internal init; }

    /// <summary>The whole frame: estimation, delay and transmission.</summary>
    [JsonInclude]
    [JsonRequired]
    public double FrameS { get; internal init; }

    /// <summary>The last rate sent.</summary>
    public int FinalRate => Steps[^1].Rate;

    /// <summary>R_ave of (2), in bits per symbol.</summary>
    [JsonInclude]
    [JsonRequired]
    public double AverageRate { get; internal init; }

    /// <summary>What to send, in order of age.</summary>
    [JsonInclude]
    [JsonConverter(typeof(ValueListConverter<PlanStep>))]
    public ValueList<PlanStep> Steps { get; internal init; }

    /// <summary>For a coded plan, the place of each step's mode in the scenario's table; otherwise empty.</summary>
    [JsonInclude]
    [JsonConverter(typeof(ValueListConverter<int>))]
    public ValueList<int> StepModes { get; internal init; }

    /// <summary>For a coded plan, the steps with their modes; otherwise empty.</summary>
    [JsonIgnore]
    public ValueList<CodedStep> CodedSteps => CodedStep.Of(Steps, StepModes, Scenario.ModeTable);

    /// <summary>The throughput, and the power and the energy that it takes.</summary>
    public EnergyUse Energy => EnergyUse.Of(Scenario.Settings, FrameS, AverageRate, Steps);

    /// <summary>The three mean powers.</summary>
    [JsonInclude]
    [JsonRequired]
    public MeanPower Power { get; internal init; }

    /// <summary>The plan as a checker or an encoder takes it.</summary>
    public PlanDocument Document => new(Scenario, Steps)
    {
        StepModes = StepModes,
        AverageRate = AverageRate,
        FrameS = FrameS,
        SteppedMeanDbm = Power.SteppedDbm,
        Further = FurtherClaims.Of(this),
    };

    /// <summary>A plan that was read is well formed. Only the checker can say that it is safe.</summary>
    void IJsonOnDeserialized.OnDeserialized()
    {
        if (Scenario is null || Thresholds.Count == 0 || Steps.Count == 0)
        {
            Deserialized.Require([new("a plan", "incomplete", "given with its scenario, thresholds and steps")]);
        }

        Deserialized.Require(Document.Faults());
    }
}
