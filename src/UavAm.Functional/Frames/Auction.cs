namespace UavAm.Functional;

/// <summary>Sells each age to the mode and level with the most profit: its bits, less the price of its power.</summary>
internal ref struct Auction(Span<Offer> offers, LevelAges ages, PowerLevels levels, double priceOfMost, Timing timing)
{
    private readonly Span<Offer> offers = offers;
    private readonly double lastS = timing.FixedEndS ?? double.PositiveInfinity;

    /// <summary>The age up to which all is sold.</summary>
    public double AgeS { get; private set; } = timing.StartS;

    /// <summary>
    /// The next step; none once no mode holds. A mode's profit only falls, so the best offer stays so until it ends,
    /// and an offer that has ended need be renewed only when it would win.
    /// </summary>
    public (RateSpan Span, int Level)? Next()
    {
        while (AgeS < lastS && Best() is { } winner)
        {
            ref var offer = ref offers[winner];
            if (offer.EndS > AgeS)
            {
                var span = offer.Whole with { StartS = AgeS, EndS = Math.Min(offer.EndS, lastS) };
                AgeS = span.EndS;
                return (span, offer.Level);
            }

            offer = offer.Past(AgeS, ages);
        }

        return null;
    }

    /// <summary>On a tie the later mode wins, as it does in R(t).</summary>
    private readonly int? Best()
    {
        int? best = null;
        var most = double.NegativeInfinity;
        for (var i = 0; i < offers.Length; i++)
        {
            ref readonly var offer = ref offers[i];
            var profit = offer.Whole.Mode.Throughput - priceOfMost * levels.Ratio(offer.Level);
            if (offer.Whole.EndS > AgeS && profit >= most)
            {
                best = i;
                most = profit;
            }
        }

        return best;
    }
}
