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
    public ValueList<RateThreshold> Thresholds { get; internal set; }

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
    public ValueList<PlanStep> Steps { get; internal set; }

    /// <summary>The throughput, and the power and the energy that it takes.</summary>
    public EnergyUse Energy => EnergyUse.Of(Scenario.Settings, FrameS, AverageRate, Steps);

    /// <summary>The three mean powers.</summary>
    [JsonInclude]
    [JsonRequired]
    public MeanPower Power { get; internal init; }

    /// <summary>The plan as a checker or an encoder takes it.</summary>
    public PlanDocument Document => new(Scenario, Steps)
    {
        Figures =
        [
            new("snr_db", SnrDb),
            new("channel_gain", Scenario.ChannelGain),
            new("max_rate", MaxRate),
            new("transmit_time_s", TransmitTimeS),
            new("frame_s", FrameS),
            new("final_rate", FinalRate),
            new("average_rate", AverageRate),
            new("power.stepped_mean_dbm", Power.SteppedDbm),
            new("throughput_mbps", Energy.ThroughputMbps),
            new("drawn_w", Energy.DrawnW),
            new("energy_nj_per_bit", Energy.EnergyNjPerBit),
        ],
        Thresholds =
        [
            .. Thresholds.Select(each =>
                new PlanDocument.Threshold(each.Rate, each.Correlation.Value, each.AgeS, each.Mode, each.CodeRate)),
        ],
        OtherKeys = ["power.continuous_mean_dbm", "power.continuous_mean_of_dbm"],
    };

    /// <summary>A plan that was stored at the time of uavam-plan/2 has its steps' MCSs in a list apart.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal int[]? StepModes { get; set; }

    /// <summary>A plan that was read is well formed. Only the checker can say that it is safe.</summary>
    void IJsonOnDeserialized.OnDeserialized()
    {
        if (Scenario is null || Thresholds.Count == 0 || Steps.Count == 0)
        {
            Deserialized.Require([new("a plan", "incomplete", "given with its scenario, thresholds and steps")]);
        }

        MigrateModes();
        Deserialized.Require(Document.Faults());
    }

    private void MigrateModes()
    {
        if (StepModes?.Length == Steps.Count)
        {
            Steps = [.. Steps.Zip(StepModes, (step, mode) => step with { Mode = mode, CodeRate = CodeRateOf(mode) })];
            Thresholds = [.. Thresholds.Select(each => each with { CodeRate = CodeRateOf(each.Mode ?? 0) })];
        }

        StepModes = null;

        double CodeRateOf(int mode) => Scenario.ModeTable.RowOf(mode).CodeRate;
    }
}
