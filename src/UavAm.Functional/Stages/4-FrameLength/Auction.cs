namespace UavAm.Functional;

/// <summary>Sells each age to the mode and level with the most profit: its bits, less the price of its power.</summary>
internal ref struct Auction
{
    private const double Withdrawn = double.NegativeInfinity;

    private readonly Span<Offer> offers;
    private readonly Span<double> profits;
    private readonly Market market;
    private readonly double priceOfMost;
    private readonly double lastS;

    /// <summary>It changes the offers, and keeps their profits in the room that it is given.</summary>
    public Auction(Span<Offer> offers, Span<double> profits, Market market, double priceOfMost)
    {
        this.offers = offers;
        this.profits = profits;
        this.market = market;
        this.priceOfMost = priceOfMost;
        lastS = market.Outlook.Problem.Timing.FixedEndS ?? double.PositiveInfinity;
        AgeS = market.Outlook.Problem.Timing.StartS;
        for (var i = 0; i < offers.Length; i++)
        {
            profits[i] = ProfitOf(offers[i]);
        }
    }

    /// <summary>The age up to which all is sold.</summary>
    public double AgeS { get; private set; }

    /// <summary>
    /// The next step; none once no mode holds. A mode's profit only falls, so the best offer stays so until it ends,
    /// and an offer that has ended need be renewed only when it would win.
    /// </summary>
    public (RateSpan Span, int Level)? Next()
    {
        while (AgeS < lastS && Best() is { } winner)
        {
            ref var offer = ref offers[winner];
            if (offer.Whole.EndS <= AgeS)
            {
                profits[winner] = Withdrawn;
            }
            else if (offer.EndS <= AgeS)
            {
                offer = market.Past(offer, AgeS);
                profits[winner] = ProfitOf(offer);
            }
            else
            {
                var span = offer.Whole with { StartS = AgeS, EndS = Math.Min(offer.EndS, lastS) };
                AgeS = span.EndS;
                return (span, offer.Level);
            }
        }

        return null;
    }

    private readonly double ProfitOf(in Offer offer) =>
        offer.Whole.Throughput - priceOfMost * market.Outlook.Problem.Levels.Ratio(offer.Level);

    /// <summary>On a tie the later mode wins, as it does in R(t).</summary>
    private readonly int? Best()
    {
        var best = profits.Length - 1;
        var most = Withdrawn;
        for (var i = profits.Length - 1; i >= 0; i--)
        {
            if (profits[i] > most)
            {
                best = i;
                most = profits[i];
            }
        }

        return most > Withdrawn ? best : null;
    }
}
