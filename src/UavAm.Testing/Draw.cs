using System.Numerics;

namespace UavAm.Testing;

/// <summary>Draws valid inputs, over ranges in which most links carry something.</summary>
internal sealed class Draw(Random random)
{
    public const int MostOwnBits = 5;

    private const double MostSpreadDb = 40;

    // An uncoded rate above these can take seconds to plan: under a common phase, and with pilots.
    private const int MostTurningRate = 6;
    private const int MostPilotedRate = 8;

    /// <summary>Under any ageing, perhaps with an MCS table, and for either objective.</summary>
    public Scenario AnyScenario(Modulation modulation, int mostRate)
    {
        var ageing = random.GetItems(Enum.GetValues<Ageing>(), length: 1)[0];
        var mostUncoded = ageing switch
        {
            Ageing.CommonPhase => Math.Min(mostRate, MostTurningRate),
            Ageing.PilotTracked => Math.Min(mostRate, MostPilotedRate),
            _ => mostRate,
        };
        return AnyScenario(WithFlaws(Scenario(modulation, mostUncoded, ageing).Settings), mostRate);
    }

    /// <summary>
    /// An uncoded link for the highest rate, perhaps with an MCS table instead, and for either objective.
    /// </summary>
    public Scenario AnyScenario(ScenarioSettings uncoded, int mostRate)
    {
        uncoded = Chance(0.3) ? uncoded with { Objective = Objective.BitsPerJoule } : uncoded;
        var coded = WithModes(uncoded) with { Rates = [.. Enumerable.Range(1, mostRate)] };
        var isCoded = uncoded.Modulation == Modulation.Qam && Chance(0.6);

        // A low limit on the rate may leave a table no MCS.
        return (Scenario)Model.Scenario.Create(isCoded ? coded : uncoded).BindLeft(_ => Model.Scenario.Create(uncoded));
    }

    public Scenario Scenario(Modulation modulation, int mostRate, Ageing ageing)
    {
        var link = new ScenarioSettings
        {
            Modulation = modulation,
            Rates = Rates(mostRate),
            BepThreshold = Spread(1e-15, 0.1),
            Channel = Channel(),
            EstimationError = Chance(0.25) ? Spread(1e-6, 0.03) : 0,
        };
        link = WithAcf(WithTiming(WithPower(WithBudget(link))));
        link = modulation == Modulation.Custom ? WithOwnPoints(link, mostRate) : link;
        link = WithEnergy(WithDrift(link with { Ageing = ageing }));
        return (Scenario)Model.Scenario.Create(ageing == Ageing.PilotTracked ? WithPilots(link) : link);
    }

    /// <summary>The link with some of: a linewidth, distortion, a weaker estimate, a least K and a speed.</summary>
    public ScenarioSettings WithFlaws(ScenarioSettings link) => link with
    {
        LinewidthHz = link.Ageing != Ageing.Independent && Chance(0.5) ? Spread(0.01, 100) : 0,
        EvmPercent = Chance(0.5) ? Spread(0.1, 30) : 0,
        EstimationPowerDbm = Chance(0.3) ? link.MaxPowerDbm - Between(0, 30) : null,
        MinRicianKDb = link is { Ageing: not Ageing.Independent, Acf: AcfKind.Wobble or AcfKind.Drift } && Chance(0.5)
            ? Chance(0.2) ? null : Between(0, 30)
            : 0,
        SpeedMps = link.Ageing == Ageing.PilotTracked && Chance(0.3) ? Spread(0.01, 10) : 0,
    };

    /// <summary>The link with an NR table, or with an MCS table that need not be in order, and may tie.</summary>
    public ScenarioSettings WithModes(ScenarioSettings link)
    {
        var modes =
            from mode in Enumerable.Range(0, random.Next(1, 9))
            let row = new CodedMode(random.Next(1, 13), random.Next(1, 9) / 8.0, MinSinrDb: 0)
            select row with { MinSinrDb = Math.Ceiling(row.CapacitySinrDb + Between(0, 12)) };
        var firstNumber = Chance(0.5) ? random.Next(8, CodedMode.MostInTable) : (int?)null;
        modes = modes.Select((mode, place) => mode with
        {
            Mode = firstNumber - place,
            SlopeDb = Chance(0.2) ? Spread(0.05, 2) : null,
        });
        link = link with
        {
            Modulation = Modulation.Qam,
            Rates = [.. Enumerable.Range(1, Limits.Rate)],
            CodingGapDb = Chance(0.3) ? Between(0, 5) : null,
            DataSymbols = Chance(0.3) ? random.Next(4, 15) : link.DataSymbols,
            DecoderIterations = random.GetItems([6, 10, 20], length: 1)[0],
            BlerSlopeDb = Chance(0.5) ? Spread(0.05, 2) : link.BlerSlopeDb,
            MarginDb = Chance(0.3) ? Between(0, 5) : 0,
        };
        link = Chance(0.6) ? link with { Bler = Spread(1e-6, 0.5) } : link with { Outage = Spread(1e-9, 0.5) };
        link = Chance(0.5) ? link with { NrTable = (NrTable)random.Next(3) } : link with { Modes = [.. modes] };
        var allocated = link with { ResourceBlocks = random.Next(1, Limits.ResourceBlocks + 1) };
        return Chance(0.3) && Model.Scenario.Create(allocated).IsRight ? allocated : link;
    }

    public ValueList<Complex> Channel() => Rayleigh((int)Spread(1, 257));

    /// <summary>Each antenna is CN(0, 1): its energy is exponential, and its phase uniform.</summary>
    public ValueList<Complex> Rayleigh(int antennas) =>
    [
        .. from antenna in Enumerable.Range(0, antennas)
           let energy = -Math.Log(1 - random.NextDouble())
           select Complex.FromPolarCoordinates(Math.Sqrt(energy), Between(0, Math.Tau)),
    ];

    public Constellation Constellation(int mostBits) => Points(bits: random.Next(1, mostBits + 1));

    /// <summary>Rings of equally many points. With one to a ring, they are scattered.</summary>
    private Constellation Points(int bits)
    {
        var spreadDb = Chance(0.5) ? MostSpreadDb : Between(0, MostSpreadDb);
        var perRing = 1 << random.Next(bits + 1);
        var points = new Complex[1 << bits];
        for (var first = 0; first < points.Length; first += perRing)
        {
            var radius = Math.Sqrt(Decibels.ToRatio(Between(0, spreadDb)));
            var turn = random.NextDouble();
            for (var place = 0; place < perRing; place++)
            {
                points[first + place] = Complex.FromPolarCoordinates(radius, Math.Tau * (turn + place) / perRing);
            }
        }

        points[0] = Chance(0.5) ? 0 : points[0];
        random.Shuffle(points);
        return (Constellation)Model.Constellation.Create([.. points]);
    }

    /// <summary>All rates, or some with at least one low one.</summary>
    private ValueList<int> Rates(int mostRate)
    {
        var all = Enumerable.Range(1, mostRate);
        var low = random.Next(1, Math.Min(mostRate, 3) + 1);
        return Chance(0.6) ? [.. all] : [.. all.Where(rate => rate == low || Chance(0.4))];
    }

    private ScenarioSettings WithBudget(ScenarioSettings link) => link with
    {
        SnrDb = random.NextDouble() switch
        {
            < 0.2 => null,
            < 0.45 => Between(-30, 90),
            _ => Between(10, 55),
        },
        CarrierGhz = Spread(2, 150),
        BandwidthMhz = Spread(5, 400),
        HeightM = Spread(10, 300),
        DistanceM = Between(0, 200),
        TemperatureK = Between(200, 400),
        AntennaGainDb = Between(0, 25),
        NoiseFigureDb = Between(0, 8),
        ExtraLossDb = Between(0, 4),
    };

    private ScenarioSettings WithPower(ScenarioSettings link)
    {
        var maxDbm = Between(15, 45);
        return link with
        {
            MaxPowerDbm = maxDbm,
            MinPowerDbm = Chance(0.25) ? maxDbm - Between(0, 25) : null,
            PowerStepDb = Chance(0.5) ? 1 : Spread(0.3, 20),
        };
    }

    private ScenarioSettings WithTiming(ScenarioSettings link)
    {
        var estimationMs = Spread(0.02, 30);
        return link with
        {
            EstimationMs = estimationMs,
            MaxFrameMs = estimationMs + Spread(2, 1000),
            TransmitMs = Chance(0.2) ? Spread(0.3, 200) : null,
            FeedbackDelayMs = Chance(0.3) ? Spread(0.001, 1) : 0,
            SlotUs = Chance(0.3) ? Spread(1, 300) : null,
        };
    }

    private ScenarioSettings WithAcf(ScenarioSettings link) => link with
    {
        Acf = random.NextDouble() switch
        {
            < 0.6 => AcfKind.Wobble,
            < 0.8 => AcfKind.Clarke,
            _ => AcfKind.Table,
        },
        WobbleHz = Spread(0.3, 1000),
        WobbleDecayPerS = Spread(1, 500),
        WobbleDriftMm = Chance(0.04) ? 0 : Spread(0.1, 40),
        DopplerHz = Spread(0.5, 200),
        AcfTable = [.. Table()],
    };

    private ScenarioSettings WithEnergy(ScenarioSettings link) => Chance(0.25) ? link : link with
    {
        AirLossDbPerKm = Chance(0.5) ? Between(0, 15) : 0,
        SymbolRateMhz = Chance(0.5) ? Between(0.5, 1) * link.BandwidthMhz : null,
        AmplifierEfficiency = Spread(0.05, 1),
        CircuitPowerW = Chance(0.8) ? Spread(0.01, 100) : 0,
    };

    /// <summary>An interval holds at least 25 symbols, and lies within any table.</summary>
    private ScenarioSettings WithPilots(ScenarioSettings link)
    {
        var intervalUs = Spread(10, 100);
        var bursts = Chance(0.5) ? 1 : random.Next(2, 15);
        var symbols = (link.SymbolRateMhz ?? link.BandwidthMhz) * intervalUs;
        var pilots = (int)Spread(4, Math.Min(symbols / 2 - 1, 256));
        return link with { SlotUs = bursts * intervalUs, BurstsPerSlot = bursts, PilotSymbols = pilots };
    }

    /// <summary>A drift for some links, and for every one whose ACF does not suit its ageing.</summary>
    private ScenarioSettings WithDrift(ScenarioSettings link)
    {
        var needsOne = link.Ageing == Ageing.CommonPhase && link.Acf != AcfKind.Wobble;
        return needsOne || Chance(0.1) ? link with { Acf = AcfKind.Drift, DriftTable = [.. Drifts()] } : link;
    }

    /// <summary>It rises on the whole, and may fall back.</summary>
    private IEnumerable<DriftRow> Drifts()
    {
        var ageMs = 0.0;
        var driftMm = Spread(1e-3, 0.1);
        yield return new(ageMs, Chance(0.1) ? driftMm / 10 : 0);
        for (var rows = random.Next(1, 14); rows > 0; rows--)
        {
            ageMs += Spread(0.1, 10);
            driftMm *= Spread(0.5, 4);
            yield return new(ageMs, driftMm);
        }
    }

    /// <summary>It falls on the whole, with dips that it recovers from.</summary>
    private IEnumerable<AcfRow> Table()
    {
        var ageMs = 0.0;
        var gap = Spread(1e-6, 1e-3);
        yield return new(ageMs, 1);
        for (var rows = random.Next(1, 14); rows > 0; rows--)
        {
            ageMs += Spread(0.1, 10);
            gap *= Spread(0.3, 12);
            yield return new(ageMs, Math.Max(1 - gap, -0.4));
        }
    }

    /// <summary>A user's constellations, and any valid ‖h‖², with an SNR that makes up for it if one can.</summary>
    private ScenarioSettings WithOwnPoints(ScenarioSettings link, int mostRate)
    {
        var mostBits = Math.Min(mostRate, MostOwnBits);
        var sure = random.Next(1, mostBits + 1);
        int[] rates = [.. Enumerable.Range(1, mostBits).Where(rate => rate == sure || Chance(0.3))];
        var gainDb = Chance(0.25) ? Between(-299.9, 59.9) : Between(-40, 40);
        var receivedDb = Chance(0.125) ? Between(0, 220) : Between(0, 80);
        return link with
        {
            Rates = [.. Enumerable.Range(1, mostRate)],
            Constellations = [.. rates.Select(Points)],
            Channel = [Math.Sqrt(Decibels.ToRatio(gainDb))],
            SnrDb = Math.Min(receivedDb - gainDb, Limits.SnrDb),
        };
    }

    private bool Chance(double probability) => random.NextDouble() < probability;

    private double Between(double least, double most) => double.Lerp(least, most, random.NextDouble());

    /// <summary>Uniform in the logarithm.</summary>
    private double Spread(double least, double most) => Math.Exp(Between(Math.Log(least), Math.Log(most)));
}
