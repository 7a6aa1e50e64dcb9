namespace UavAm.Certify;

/// <summary>
/// What is thriftiest: a lower bound on the energy per bit of every safe plan. At a price in bits for each joule, no
/// plan's profit passes that of the best offer at each age. If even that makes no profit, no plan beats the price.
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
        var offers = evidence.Alphabet.Allowed.Select(mode => OfferOf(mode, top: 0, DeepestLevel())).ToList();
        for (var round = 0; round < MostRounds; round++)
        {
            var sales = Sales(offers, price);
            var wide = sales.Select(sale => sale.Offer).Where(offer => offer.Top != offer.Bottom).ToList();
            var bits = sales.Sum(sale => sale.Offer.Rate * sale.LengthS.High);
            var joules = FixedJ.Low + sales.Sum(sale => (sale.Offer.DrawnW + AvoidableW) * sale.LengthS.High);
            if (wide.Count > 0 && !evidence.Budget.IsSpent)
            {
                offers = [.. offers.Except(wide), .. wide.SelectMany(Halves)];
            }
            else if (bits > price * (1 + PriceSlack / 4) * joules)
            {
                price = bits / joules;
            }
            else
            {
                var floorNj = Proved(offers, price * (1 + PriceSlack));
                return (floorNj, IsSettled: floorNj > 0);
            }
        }

        return (0, IsSettled: false);
    }

    private double Proved(List<Offer> offers, double price)
    {
        var profit = Interval.Sum(Sales(offers, price), sale => sale.Profit * sale.LengthS);
        var symbolsPerNs = Link.DataRateMhz(settings) / 1e3;
        var isCeiling = price > 0 && double.IsFinite(price) && profit.High <= Math.Max((price * FixedJ).Low, 0);
        return isCeiling ? (1 / (price * symbolsPerNs)).Low : 0;
    }

    /// <summary>Each age goes to the offer with the most profit that lasts until then, if that has any.</summary>
    private List<Sale> Sales(List<Offer> offers, double price)
    {
        var byProfit =
            from offer in offers
            let profit = (offer.Rate - price * (Interval.Exact(offer.DrawnW) + AvoidableW)).High
            where !(profit <= 0)
            orderby profit descending, offer.EndS descending
            select (offer, profit);
        List<Sale> sales = [];
        var ageS = clock.EarliestS;
        foreach (var (offer, profit) in byProfit)
        {
            if (clock.IsAfter(offer.EndS, ageS))
            {
                sales.Add(new(offer, profit, Interval.Exact(offer.EndS) - ageS));
                ageS = offer.EndS;
            }
        }

        return sales;
    }

    /// <summary>It errs towards one level more, which does no harm. Without a minimum there is no last one.</summary>
    private int? DeepestLevel() => (int?)((settings.MaxPowerDbm - settings.MinPowerDbm) / settings.PowerStepDb + 1e-6);

    private Offer[] Halves(Offer offer)
    {
        var middle = offer.Bottom is { } bottom ? (offer.Top + bottom) / 2 : 2 * offer.Top + 7;
        return [offer with { Bottom = middle, DrawnW = DrawnW(middle) }, OfferOf(offer.Mode, middle + 1, offer.Bottom)];
    }

    /// <summary>A step's power may miss its level by a slack, either way.</summary>
    private Offer OfferOf(int mode, int top, int? bottom)
    {
        var mostDbm = Math.Min((Dbm(top) + 2 * StepRules.LevelSlackDb).High, settings.MaxPowerDbm);
        var rate = evidence.Alphabet.RateOf(mode).High;
        return new(mode, top, bottom, rate, DrawnW(bottom), evidence.LatestEndS(mode, mostDbm, clock));
    }

    private double DrawnW(int? level) => level is { } some
        ? Math.Max(Link.DrawnW(settings, Dbm(some) - 2 * StepRules.LevelSlackDb).Low, 0)
        : 0;

    private Interval Dbm(int level) => settings.MaxPowerDbm - level * Interval.Exact(settings.PowerStepDb);

    /// <summary>A mode at a range of levels, at its best: it lasts as at the top, and draws as at the bottom.</summary>
    private sealed record Offer(int Mode, int Top, int? Bottom, double Rate, double DrawnW, double EndS);

    private sealed record Sale(Offer Offer, double Profit, Interval LengthS);
}
