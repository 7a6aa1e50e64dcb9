namespace UavAm.Model;

/// <summary>
/// A link as the user describes it, not yet validated. With nothing set it is Table I of arXiv:2204.06673.
/// <see cref="Scenario.Create"/> turns it into a scenario.
/// </summary>
public sealed record ScenarioSettings
{
    /// <summary>The family of constellations.</summary>
    public Modulation Modulation { get; init; } = Modulation.Qam;

    /// <summary>The allowed bits per symbol.</summary>
    [JsonConverter(typeof(ValueListConverter<int>))]
    public ValueList<int> Rates { get; init; } = [.. Enumerable.Range(1, Limits.Rate)];

    /// <summary>β_th, the highest bit error probability allowed.</summary>
    public double BepThreshold { get; init; } = 1e-5;

    /// <summary>The estimate h(T_e).</summary>
    [JsonConverter(typeof(ComplexListConverter))]
    public ValueList<Complex> Channel { get; init; } = Model.Channel.Case1;

    /// <summary>The carrier frequency.</summary>
    public double CarrierGhz
    {
        get => Air.CarrierGhz;
        init => Air = Air with { CarrierGhz = value };
    }

    /// <summary>The noise bandwidth. With resource blocks it is theirs: NR spaces subcarriers by 15/slot.</summary>
    public double BandwidthMhz
    {
        get => PerSlotUs(times: 15) ?? field;
        init;
    }

    = 100;

    /// <summary>The drone's height.</summary>
    public double HeightM { get; init; } = 100;

    /// <summary>The horizontal distance to the ground node.</summary>
    public double DistanceM { get; init; } = 100;

    /// <summary>The noise temperature.</summary>
    public double TemperatureK { get; init; } = 300;

    /// <summary>γ at maximum power. If given, it replaces the link budget.</summary>
    public double? SnrDb { get; init; }

    /// <summary>P_max.</summary>
    public double MaxPowerDbm { get; init; } = 35;

    /// <summary>The distance between power levels, which count down from P_max.</summary>
    public double PowerStepDb { get; init; } = 1;

    /// <summary>T_e, the time that one estimate takes.</summary>
    public double EstimationMs { get; init; } = 1;

    /// <summary>T_co, the longest frame.</summary>
    public double MaxFrameMs { get; init; } = 1000;

    /// <summary>A fixed transmission time instead of the optimum.</summary>
    public double? TransmitMs { get; init; }

    /// <summary>Which autocorrelation applies. Unless it is set, it is the one that has data, or the wobble.</summary>
    public AcfKind Acf
    {
        get => Choice.Acf;
        init => Choice = Choice with { GivenAcf = value };
    }

    /// <summary>ω_v/2π, the vibration's frequency.</summary>
    public double WobbleHz { get; init; } = 10;

    /// <summary>μ, how fast the vibration's envelope changes.</summary>
    public double WobbleDecayPerS { get; init; } = 30;

    /// <summary>The RMS drift after one second.</summary>
    public double WobbleDriftMm { get; init; } = 5;

    /// <summary>The gain of both ends' antennas together.</summary>
    public double AntennaGainDb { get; init; }

    /// <summary>The receiver's noise figure.</summary>
    public double NoiseFigureDb { get; init; }

    /// <summary>Any loss beyond free space.</summary>
    public double ExtraLossDb { get; init; }

    /// <summary>ε, the variance of the estimate's error.</summary>
    public double EstimationError { get; init; }

    /// <summary>Nothing is sent before this age.</summary>
    public double FeedbackDelayMs { get; init; }

    /// <summary>Changes happen only at multiples of this age. With pilots it is 125 unless it is set.</summary>
    public double? SlotUs
    {
        get => field ?? (Ageing == Ageing.PilotTracked ? 125 : null);
        init;
    }

    /// <summary>No power lies below this.</summary>
    public double? MinPowerDbm { get; init; }

    /// <summary>f_D, for <see cref="AcfKind.Clarke"/>.</summary>
    public double? DopplerHz
    {
        get;
        init
        {
            field = value;
            Choice = Choice.WithData(AcfKind.Clarke, isGiven: value is not null);
        }
    }

    /// <summary>The points of <see cref="AcfKind.Table"/>, from age 0.</summary>
    [JsonConverter(typeof(ValueListConverter<AcfRow>))]
    public ValueList<AcfRow> AcfTable
    {
        get;
        init
        {
            field = value;
            Choice = Choice.WithData(AcfKind.Table, isGiven: value.Count > 0);
        }
    }

    /// <summary>The function of <see cref="AcfKind.Custom"/>.</summary>
    public CustomAcf? CustomAcf
    {
        get;
        init
        {
            field = value;
            Choice = Choice.WithData(AcfKind.Custom, isGiven: value is not null);
        }
    }

    /// <summary>The points of <see cref="Modulation.Custom"/>. A rate without a constellation is not used.</summary>
    [JsonConverter(typeof(ValueListConverter<Constellation>))]
    public ValueList<Constellation> Constellations { get; init; }

    /// <summary>
    /// How the estimate goes stale. Unless it is set, it is a common phase with a drift, or with MCSs under the
    /// wobble, and otherwise the paper's. A common phase needs a wobble or a drift.
    /// </summary>
    public Ageing Ageing
    {
        get => Choice.Ageing;
        init => Choice = Choice with { GivenAgeing = value };
    }

    /// <summary>The points of <see cref="AcfKind.Drift"/>, from age 0, joined by straight lines.</summary>
    [JsonConverter(typeof(ValueListConverter<DriftRow>))]
    public ValueList<DriftRow> DriftTable
    {
        get;
        init
        {
            field = value;
            Choice = Choice.WithData(AcfKind.Drift, isGiven: value.Count > 0);
        }
    }

    /// <summary>A table of 5G NR's MCSs, in place of uncoded rates.</summary>
    public NrTable? NrTable
    {
        get;
        init
        {
            field = value;
            Choice = Choice with { IsCoded = value is not null || Modes.Count > 0 };
        }
    }

    /// <summary>MCSs of your own, in place of uncoded rates or <see cref="NrTable"/>.</summary>
    [JsonConverter(typeof(ValueListConverter<CodedMode>))]
    public ValueList<CodedMode> Modes
    {
        get;
        init
        {
            field = value;
            Choice = Choice with { IsCoded = value.Count > 0 || NrTable is not null };
        }
    }

    /// <summary>How far above capacity an MCS of NR needs its SINR. If null, that follows from its block.</summary>
    public double? CodingGapDb { get; init; }

    /// <summary>The resource blocks of a slot. If given, the bandwidth and the symbol rate follow from them.</summary>
    public int? ResourceBlocks { get; init; }

    /// <summary>The OFDM symbols of a slot that carry data.</summary>
    public int DataSymbols { get; init; } = 13;

    /// <summary>The most iterations of the LDPC decoder: 6, 10 or 20.</summary>
    public int DecoderIterations { get; init; } = 6;

    /// <summary>With MCSs, the highest chance allowed that a block is lost. Null beside an outage.</summary>
    public double? Bler
    {
        get => Limit.IsOutage ? null : Limit.Chance;
        init => Limit = Limit.With(value, isOutage: false);
    }

    /// <summary>In place of <see cref="Bler"/>, the highest chance that a block's SINR is under its MCS's.</summary>
    public double? Outage
    {
        get => Limit.IsOutage ? Limit.Chance : null;
        init => Limit = Limit.With(value, isOutage: true);
    }

    /// <summary>s, the width of the error curve of an MCS that lists none. If null, NR's own or 0.5.</summary>
    public double? BlerSlopeDb { get; init; }

    /// <summary>What planning and proving add to every MCS's SINR.</summary>
    public double MarginDb { get; init; }

    /// <summary>The least K, the line of sight's power over the scatter's, to count on; null for no scatter.</summary>
    public double? MinRicianKDb { get; init; } = 0;

    /// <summary>v, the drone's present speed, for <see cref="Ageing.PilotTracked"/>.</summary>
    public double SpeedMps { get; init; }

    /// <summary>The loss to oxygen and rain, over the slant range. Unless it is set, it is the oxygen's.</summary>
    public double AirLossDbPerKm
    {
        get => Air.DbPerKm;
        init => Air = Air with { GivenDbPerKm = value };
    }

    /// <summary>Data symbols a second, after the waveform's overheads. At most the bandwidth, its default.</summary>
    public double? SymbolRateMhz
    {
        get => PerSlotUs(times: DataSymbols) ?? field;
        init;
    }

    /// <summary>The share of the amplifier's power that is radiated.</summary>
    public double AmplifierEfficiency { get; init; } = 1;

    /// <summary>The power that is drawn whatever is sent.</summary>
    public double CircuitPowerW { get; init; }

    /// <summary>What the plan is best at.</summary>
    public Objective Objective { get; init; } = Objective.Rate;

    /// <summary>For <see cref="Ageing.PilotTracked"/>: how many bursts of pilots a slot has.</summary>
    public int BurstsPerSlot { get; init; } = 1;

    /// <summary>n, the known symbols in one burst.</summary>
    public int PilotSymbols { get; init; } = 64;

    /// <summary>B, the full 3 dB width of both ends' oscillators together.</summary>
    public double LinewidthHz { get; init; }

    /// <summary>e, both ends' distortion as an error vector magnitude.</summary>
    public double EvmPercent { get; init; }

    /// <summary>The power while the estimate is made. At most the maximum, its default.</summary>
    public double? EstimationPowerDbm { get; init; }

    /// <summary>With pilots, the time from one burst to the next.</summary>
    internal double IntervalUs => SlotUs.GetValueOrDefault() / BurstsPerSlot;

    /// <summary>The symbols a second that carry data, which any bursts do not.</summary>
    internal double DataRateMhz =>
        (SymbolRateMhz ?? BandwidthMhz) - (Ageing == Ageing.PilotTracked ? PilotSymbols / IntervalUs : 0);

    internal ValueList<CodedMode> ModeTable => NrTable is { } table ? NrModes.Of(table, this) : Modes;

    /// <summary>Whether each MCS's error curve follows from its block.</summary>
    internal bool HasBlockCurves => NrTable is not null && CodingGapDb is null;

    /// <summary>Whether its MCSs have transport blocks. The user's own may be for another waveform.</summary>
    internal bool HasBlockSizes => NrTable is not null || ResourceBlocks is not null;

    internal ModelChoice Choice { get; init; }

    internal BlockLimit Limit { get; init; } = BlockLimit.Usual;

    /// <summary>Whether its fading follows from a move and from K. A measured C has its line of sight in it.</summary>
    internal bool HasRicianK => Ageing != Ageing.Independent && Acf is AcfKind.Wobble or AcfKind.Drift;

    /// <summary>Whether a move fades its antennas.</summary>
    internal bool HasScatter => HasRicianK && MinRicianKDb is not null;

    internal AirLoss Air { get; init; } = new(CarrierGhz: 28, GivenDbPerKm: null);

    /// <summary>s of one of its MCSs.</summary>
    public double SlopeOf(CodedMode mode) => mode.SlopeDb ?? BlerSlopeDb ?? 0.5;

    /// <summary>The same link for another receiver. That it had no scatter says nothing for that one.</summary>
    internal ScenarioSettings Under(Ageing other) =>
        other == Ageing ? this : this with { Ageing = other, MinRicianKDb = MinRicianKDb ?? 0 };

    /// <summary>The same settings as an earlier source, whose choice of model later data may replace.</summary>
    internal ScenarioSettings Settled() => this with { Choice = Choice.Settled(), Limit = Limit.Settled() };

    /// <summary>Some times the subcarriers of the resource blocks, if those are given, over a slot.</summary>
    private double? PerSlotUs(double times) =>
        times * Allocation.Subcarriers * ResourceBlocks / (SlotUs ?? Allocation.UsualSlotUs);
}
