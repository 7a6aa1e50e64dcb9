namespace UavAm.Model;

/// <summary>What a plan states besides the properties of <see cref="PlanDocument"/>. Null is no claim.</summary>
internal sealed record FurtherClaims
{
    public static FurtherClaims None { get; } = new();

    public double? SnrDb { get; init; }

    public double? Gain { get; init; }

    public int? MaxRate { get; init; }

    public ValueList<ClaimedThreshold>? Thresholds { get; init; }

    public double? TransmitTimeS { get; init; }

    public int? FinalRate { get; init; }

    public double? ThroughputMbps { get; init; }

    public double? DrawnW { get; init; }

    public double? EnergyNjPerBit { get; init; }

    /// <summary>The code rate of each coded step; or empty.</summary>
    public ValueList<double?> CodeRates { get; init; }

    /// <summary>The age at which a feedback message ends the frame, which may be after a silence.</summary>
    public double? EndS { get; init; }

    /// <summary>The paths of the keys whose values are not kept: the continuous means, and unknown keys.</summary>
    public ValueList<string> OtherKeys { get; init; }

    public static FurtherClaims Of(Plan plan) => new()
    {
        SnrDb = plan.SnrDb,
        Gain = plan.Scenario.ChannelGain,
        MaxRate = plan.MaxRate,
        Thresholds = [.. plan.Thresholds.Select(threshold => Claimed(threshold, plan.Scenario))],
        TransmitTimeS = plan.TransmitTimeS,
        FinalRate = plan.FinalRate,
        ThroughputMbps = plan.Energy.ThroughputMbps,
        DrawnW = plan.Energy.DrawnW,
        EnergyNjPerBit = plan.Energy.EnergyNjPerBit,
        CodeRates = [.. plan.CodedSteps.Select(step => (double?)step.CodeRate)],
        OtherKeys = ["power.continuous_mean_dbm", "power.continuous_mean_of_dbm"],
    };

    private static ClaimedThreshold Claimed(RateThreshold threshold, Scenario scenario) =>
        new(threshold.Rate, threshold.Correlation.Value, threshold.AgeS)
        {
            Mode = threshold.Mode,
            CodeRate = threshold.Mode is { } mode ? scenario.ModeTable.ElementAtOrDefault(mode).CodeRate : null,
        };
}
