using static UavAm.Functional.LevelSearch;

namespace UavAm.Functional;

/// <summary>
/// The most bits for each joule, by Dinkelbach's method (docs/mathematics.md §13). A joule gets a price in bits, the
/// frame with the most profit is found, and its own bits per joule are the next price.
/// </summary>
/// <param name="MostDrawnW">What the amplifier draws at maximum power.</param>
/// <param name="EstimationDrawnW">What it draws while the estimate is made.</param>
/// <param name="CircuitW">What is drawn all the time.</param>
internal sealed record BitsPerJoule(double MostDrawnW, double EstimationDrawnW, double CircuitW) : IObjective
{
    // A frame counts as better only if it is so by more than rounding.
    private const double Rounding = 1e-14;

    // The ages of the levels over this range are kept for later rounds; in a prepared plan, at most so many.
    private const double KnownDb = 32;
    private const int KnownOnStack = 1024;

    public static BitsPerJoule Of(ScenarioSettings settings) => new(
        EnergyUse.Watts(settings.MaxPowerDbm) / settings.AmplifierEfficiency,
        EnergyUse.EstimationW(settings) / settings.AmplifierEfficiency,
        settings.CircuitPowerW);

    /// <summary>A mode may come again, once another's power has had to rise.</summary>
    public int UsualSpans(int modes) => 256;

    public FrameCut Best(scoped ReadOnlySpan<ModeAge> rising, in AgeingLink link, Span<RateSpan> spans)
    {
        var timing = link.Problem.Timing;
        var places = link.Problem.Solvers.Length * (int)Math.Ceiling(KnownDb / link.Problem.Levels.StepDb);
        var isPrepared = link.Envelope.Table is not null;
        var known = isPrepared ? stackalloc KnownAge[Math.Min(places, KnownOnStack)] : new KnownAge[places];
        var search = new LevelSearch(link, known);
        Span<Candidate> first = stackalloc Candidate[rising.Length];
        Span<Candidate> candidates = stackalloc Candidate[rising.Length];
        Span<double> profits = stackalloc double[rising.Length];
        for (var i = 0; i < rising.Length; i++)
        {
            first[i] = search.First(rising[i].Whole);
        }

        // Each price is that of a frame, and is higher than the last. There are finitely many frames.
        var price = 0.0;
        var bestPrice = 0.0;
        var bestEndS = timing.StartS;
        while (true)
        {
            first.CopyTo(candidates);
            var round = new DinkelbachRound(candidates, profits, search, price * MostDrawnW);
            var (worth, endS) = BestCut(round, price, link.Problem);
            if (!(worth > price * (1 + Rounding)))
            {
                break;
            }

            bestPrice = price;
            bestEndS = endS;
            price = worth;
        }

        return Written(new DinkelbachRound(first, profits, search, bestPrice * MostDrawnW), bestEndS, timing, spans);
    }

    private static FrameCut Written(scoped DinkelbachRound round, double lastS, Timing timing, Span<RateSpan> spans)
    {
        var count = 0;
        var area = 0.0;
        var last = default(RateSpan);
        while (round.AgeS < lastS && round.Next() is var (span, _))
        {
            var continues = count > 0 && span.Mode == last.Mode;
            last = continues ? last with { EndS = span.EndS } : span;
            count += continues ? 0 : 1;
            area += span.Area;
            if (count <= spans.Length)
            {
                spans[count - 1] = last;
            }
        }

        return FrameCut.Of(count, area, timing.FixedEndS ?? lastS, timing);
    }

    /// <summary>The bits per joule and the end of the best start of the steps that are chosen at one price.</summary>
    private (double Worth, double EndS) BestCut(DinkelbachRound round, double price, Problem problem)
    {
        var timing = problem.Timing;
        var best = (Worth: 0.0, EndS: timing.StartS);
        var bits = 0.0;
        var amplifierJ = EstimationDrawnW * timing.EstimationS;

        // In a fixed frame the circuits run whether or not a step is sent.
        var avoidableW = timing.FixedEndS is null ? CircuitW : 0;
        while (round.Next() is var (span, level))
        {
            // A step's profit only falls with age, so after one loss no later cut is better. Once a cut has beaten
            // the price there is another round in any case, so a loss at that cut's worth ends this one.
            var amplifierW = MostDrawnW * problem.Levels.Ratio(level);
            if (span.Throughput < Math.Max(price, best.Worth) * (amplifierW + avoidableW))
            {
                break;
            }

            bits += span.Area;
            amplifierJ += amplifierW * (span.EndS - span.StartS);
            var frameS = timing.EstimationS + (timing.FixedEndS ?? span.EndS);
            var worth = bits / (amplifierJ + CircuitW * frameS);
            best = worth > best.Worth * (1 + Rounding) ? (worth, span.EndS) : best;
        }

        return best;
    }
}
