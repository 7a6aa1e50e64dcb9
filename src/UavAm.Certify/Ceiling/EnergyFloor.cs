namespace UavAm.Certify;

/// <summary>
/// What is thriftiest: a lower bound on the energy per bit of every safe plan. At a price in bits for each joule, no
/// plan's profit passes that of the best candidate at each age. If even that makes no profit, no plan beats the price.
/// </summary>
internal sealed class EnergyFloor(Clock clock, Evidence evidence)
{
    // These decide how narrow an answer is, never whether it is true.
    private const double PriceSlack = 1e-9;
    private const int MostRounds = 2000;

    private readonly ScenarioSettings settings = evidence.Settings;

    /// <summary>In a fixed frame the circuits run whether or not a step is sent.</summary>
    private double AvoidableW => clock.FixedEndS is null ? settings.CircuitPowerW : 0;

    /// <summary>The pilots, and the circuits for as long as no plan can save them.</summary>
    private Interval FixedJ
    {
        get
        {
            var circuitS = clock.EstimationS + (clock.FixedEndS ?? clock.EarliestS);
            var pilotsJ = Link.EstimationDrawnW(settings) * clock.EstimationS;
            return (pilotsJ + settings.CircuitPowerW * circuitS).AtLeast(0);
        }
    }

    /// <summary>In nanojoules. The search starts from bits per symbol and joule that some safe plan reaches.</summary>
    public (double Nj, bool IsSettled) Of(double price)
    {
        var candidates = evidence.Alphabet.Allowed.Select(mode => CandidateOf(mode, top: 0, DeepestLevel())).ToList();
        for (var round = 0; round < MostRounds; round++)
        {
            var stretches = Stretches(candidates, price);
            var wide =
                stretches.Select(each => each.Candidate).Where(candidate => candidate.Top != candidate.Bottom).ToList();
            var bits = stretches.Sum(each => each.Candidate.Rate * each.LengthS.High);
            var joules = FixedJ.Low + stretches.Sum(each => (each.Candidate.DrawnW + AvoidableW) * each.LengthS.High);
            if (wide.Count > 0 && !evidence.Budget.IsSpent)
            {
                candidates = [.. candidates.Except(wide), .. wide.SelectMany(Halves)];
            }
            else if (bits > price * (1 + PriceSlack / 4) * joules)
            {
                price = bits / joules;
            }
            else
            {
                var floorNj = Proved(candidates, price * (1 + PriceSlack));
                return (floorNj, IsSettled: floorNj > 0);
            }
        }

        return (0, IsSettled: false);
    }

    private double Proved(List<Candidate> candidates, double price)
    {
        var profit = Interval.Sum(Stretches(candidates, price), each => each.Profit * each.LengthS);
        var symbolsPerNs = Link.DataRateMhz(settings) / 1e3;
        var isCeiling = price > 0 && double.IsFinite(price) && profit.High <= Math.Max((price * FixedJ).Low, 0);
        return isCeiling ? (1 / (price * symbolsPerNs)).Low : 0;
    }

    /// <summary>Each age goes to the candidate with the most profit that lasts until then, if that has any.</summary>
    private List<Stretch> Stretches(List<Candidate> candidates, double price)
    {
        var byProfit =
            from candidate in candidates
            let profit = (candidate.Rate - price * (Interval.Exact(candidate.DrawnW) + AvoidableW)).High
            where !(profit <= 0)
            orderby profit descending, candidate.EndS descending
            select (candidate, profit);
        List<Stretch> stretches = [];
        var ageS = clock.EarliestS;
        foreach (var (candidate, profit) in byProfit)
        {
            if (clock.IsAfter(candidate.EndS, ageS))
            {
                stretches.Add(new(candidate, profit, Interval.Exact(candidate.EndS) - ageS));
                ageS = candidate.EndS;
            }
        }

        return stretches;
    }

    /// <summary>It errs towards one level more, which does no harm. Without a minimum there is no last one.</summary>
    private int? DeepestLevel() => (int?)((settings.MaxPowerDbm - settings.MinPowerDbm) / settings.PowerStepDb + 1e-6);

    private Candidate[] Halves(Candidate candidate)
    {
        var middle = candidate.Bottom is { } bottom ? (candidate.Top + bottom) / 2 : 2 * candidate.Top + 7;
        var upper = candidate with { Bottom = middle, DrawnW = DrawnW(middle) };
        return [upper, CandidateOf(candidate.Mode, middle + 1, candidate.Bottom)];
    }

    /// <summary>A step's power may miss its level by a slack, either way.</summary>
    private Candidate CandidateOf(int mode, int top, int? bottom)
    {
        var mostDbm = Math.Min((Dbm(top) + 2 * StepValidation.LevelSlackDb).High, settings.MaxPowerDbm);
        var rate = evidence.Alphabet.RateOf(mode).High;
        return new(mode, top, bottom, rate, DrawnW(bottom), evidence.LatestEndS(mode, mostDbm, clock));
    }

    private double DrawnW(int? level) => level is { } some
        ? Math.Max(Link.DrawnW(settings, Dbm(some) - 2 * StepValidation.LevelSlackDb).Low, 0)
        : 0;

    private Interval Dbm(int level) => settings.MaxPowerDbm - level * Interval.Exact(settings.PowerStepDb);

    /// <summary>A mode at a range of levels, at its best: it lasts as at the top, and draws as at the bottom.</summary>
    private sealed record Candidate(int Mode, int Top, int? Bottom, double Rate, double DrawnW, double EndS);

    private sealed record Stretch(Candidate Candidate, double Profit, Interval LengthS);
}
