namespace UavAm.Functional;

/// <summary>Gives each age to the mode and level with the most profit: its bits, less the price of its power.</summary>
internal ref struct DinkelbachRound
{
    private const double Withdrawn = double.NegativeInfinity;

    private readonly Span<Candidate> candidates;
    private readonly Span<double> profits;
    private readonly LevelSearch search;
    private readonly double priceOfMost;
    private readonly double lastS;

    /// <summary>It changes the candidates, and keeps their profits in the room that it is given.</summary>
    public DinkelbachRound(Span<Candidate> candidates, Span<double> profits, LevelSearch search, double priceOfMost)
    {
        this.candidates = candidates;
        this.profits = profits;
        this.search = search;
        this.priceOfMost = priceOfMost;
        lastS = search.AgeingLink.Problem.Timing.FixedEndS ?? double.PositiveInfinity;
        AgeS = search.AgeingLink.Problem.Timing.StartS;
        for (var i = 0; i < candidates.Length; i++)
        {
            profits[i] = ProfitOf(candidates[i]);
        }
    }

    /// <summary>The age up to which all is given out.</summary>
    public double AgeS { get; private set; }

    /// <summary>
    /// The next step; none once no mode holds. A mode's profit only falls, so the best candidate stays so until it
    /// ends, and a candidate that has ended need be renewed only when it would win.
    /// </summary>
    public (RateSpan Span, int Level)? Next()
    {
        while (AgeS < lastS && Best() is { } winner)
        {
            ref var candidate = ref candidates[winner];
            if (candidate.Whole.EndS <= AgeS)
            {
                profits[winner] = Withdrawn;
            }
            else if (candidate.EndS <= AgeS)
            {
                candidate = search.Past(candidate, AgeS);
                profits[winner] = ProfitOf(candidate);
            }
            else
            {
                var span = candidate.Whole with { StartS = AgeS, EndS = Math.Min(candidate.EndS, lastS) };
                AgeS = span.EndS;
                return (span, candidate.Level);
            }
        }

        return null;
    }

    private readonly double ProfitOf(in Candidate candidate) =>
        candidate.Whole.Throughput - priceOfMost * search.AgeingLink.Problem.Levels.Ratio(candidate.Level);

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
