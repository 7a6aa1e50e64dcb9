namespace UavAm.Model;

/// <summary>A valid description of a link. If one exists, every key is in range and agrees with the others.</summary>
public sealed record Scenario : IJsonOnDeserialized
{
    [JsonConstructor]
    private Scenario(ScenarioSettings settings)
    {
        Deserialized.Require(settings is null ? [new(nameof(settings), "missing", "given")] : []);
        var settled = settings!.Settled() with { Air = settings.Air.FollowingCarrier() };
        Settings = settled with
        {
            Rates = [.. settings.Rates.Order()],
            SlotUs = settings.SlotUs,
            BandwidthMhz = settings.BandwidthMhz,
            SymbolRateMhz = settings.SymbolRateMhz,
        };
    }

    /// <summary>The paper's link.</summary>
    public static Scenario Paper { get; } = new(new ScenarioSettings());

    /// <summary>
    /// The values, with the rates in rising order. A copy of them with new data, such as a drift table, chooses its ACF
    /// and its ageing as a later file would.
    /// </summary>
    public ScenarioSettings Settings { get; }

    /// <summary>‖h‖².</summary>
    public double ChannelGain => Channel.Gain(Settings.Channel.Span);

    /// <summary>The MCSs in the order of their table, allowed or not; empty if there are none.</summary>
    [JsonIgnore]
    public ValueList<CodedMode> ModeTable => Settings.ModeTable;

    /// <summary>Whether it sends MCSs.</summary>
    [JsonIgnore]
    public bool IsCoded => Settings.Choice.IsCoded;

    /// <summary>
    /// What a step's bound may reach: with an MCS table the BLER or the outage that is allowed, otherwise β.
    /// </summary>
    [JsonIgnore]
    public double Limit => IsCoded ? Settings.Limit.Chance : Settings.BepThreshold;

    /// <summary>The key of that limit: <c>bler</c>, <c>outage</c> or <c>bep_threshold</c>.</summary>
    [JsonIgnore]
    public string LimitKey => (IsCoded, Settings.Outage) switch
    {
        (false, _) => "bep_threshold",
        (true, null) => "bler",
        _ => "outage",
    };

    /// <summary>The scenario, or every bad field at once.</summary>
    public static Either<PlanError, Scenario> Create(ScenarioSettings settings) =>
        settings is null
            ? InvalidInput.Missing(nameof(settings))
            : InvalidInput.Or(ScenarioValidation.Faults(settings), () => new Scenario(settings));

    /// <summary>The keys that differ from the paper's link, as JSON that <c>uavam plan -</c> takes.</summary>
    public override string ToString() => ScenarioJson.Brief(this);

    /// <inheritdoc/>
    void IJsonOnDeserialized.OnDeserialized() => Deserialized.Require(ScenarioValidation.Faults(Settings));
}
