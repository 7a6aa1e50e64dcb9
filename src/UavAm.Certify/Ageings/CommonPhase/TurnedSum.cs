namespace UavAm.Certify;

/// <summary>Encloses U(θ), the union bound of turned symbols, over cells of angles.</summary>
/// <param name="pairs">The constellation's pairs.</param>
/// <param name="rate">Its bits.</param>
/// <param name="noise">What a margin is measured against.</param>
/// <param name="cap">The most that a term may count for: 1, or ½ for a floor at all lower powers.</param>
/// <param name="negligible">What the terms that are not followed may add to the mean. Only width depends on it.</param>
/// <param name="budget">The work that is left.</param>
internal sealed class TurnedSum(
    TurnedPairs pairs,
    int rate,
    TurnedSum.Noise noise,
    double cap,
    double negligible,
    Budget budget)
{
    // A term this near its cap is not followed further.
    private const double NearlyAll = 0.9999;

    // The Hamming distances of all the ordered pairs.
    private readonly long allBits = (1L << (2 * rate - 1)) * rate;

    private readonly List<Term[]> bands = [];

    /// <summary>The angle at which a symbol could first leave its region, or a small one if that is near 0.</summary>
    public double FirstAngle => Math.Max(pairs.Bands[0].LeastHalf / pairs.MostRadius, 1e-12);

    /// <summary>U in all: (10) divides by M log₂M, and each pair is counted for θ and for −θ.</summary>
    private double Divisor => 2.0 * (1 << rate) * rate;

    /// <summary>
    /// A cell with the terms of every pair that comes near. A symbol moves by at most |s| θ, which bounds the rest.
    /// Once U surely passes 1 the rest do not matter.
    /// </summary>
    public Cell Over(Angle start, Angle end)
    {
        var cell = new Cell(start, end, Settled: 0, [], Value: 0);
        var leastPerMargin = noise.PerMargin(Interval.Exact(pairs.MostRadius).Square(), noise.Faded(start, end)).Low;
        var bitsLeft = 2 * allBits;
        for (var band = 0; band < pairs.Bands.Length; band++)
        {
            var leastMargin = pairs.Bands[band].LeastHalf - Interval.Exact(pairs.MostRadius) * end.Theta;
            var mostError = leastMargin.Low > 0 ? Gaussian.RoughQ(leastMargin * leastPerMargin).High : 1;
            if (IsNegligible(mostError, start) || cell.Value.Low >= 1 || budget.IsSpent)
            {
                var rest = bitsLeft * new Interval(0, mostError) / Divisor;
                return cell with { Settled = cell.Settled + rest, Value = cell.Value + rest };
            }

            var terms = TermsOf(band);
            var more = Evaluate(start, end, settled: 0, terms);
            cell = new(start, end, cell.Settled + more.Settled, [.. cell.Open, .. more.Open], cell.Value + more.Value);
            bitsLeft -= terms.Sum(term => term.Bits);
        }

        return cell;
    }

    /// <summary>A part of a cell. What is settled for the whole holds for the part.</summary>
    public Cell Within(Cell whole, Angle start, Angle end) => Evaluate(start, end, whole.Settled, whole.Open);

    private Cell Evaluate(Angle start, Angle end, Interval settled, Term[] terms)
    {
        budget.Allows(Budget.Sample + terms.Length / Budget.RoughTermsInTerm);
        var (sine, versine) = start.UpTo(end);
        var faded = noise.Faded(start, end);
        List<Term> open = [];
        Interval openBits = 0;
        Interval settledBits = 0;
        foreach (var term in terms)
        {
            var margin = term.Half - term.Along * versine - term.Across * sine;
            var before = noise.Scatter is null ? term.Unfaded : noise.PerMargin(term.Energy, faded);

            // The fading adds to the noise only while a symbol is on its own side of the border.
            var least = margin.Low * (margin.Low > 0 ? before : term.Unfaded);
            var most = margin.High * (margin.High > 0 ? before : term.Unfaded);
            var argument = new Interval(least.Low, most.High);
            var error = Gaussian.RoughQ(argument).Clip(0, cap);
            if (IsNegligible(error.High, start) || error.Low >= NearlyAll * cap)
            {
                settledBits += term.Bits * error;
            }
            else
            {
                openBits += term.Bits * error;
                open.Add(term);
            }
        }

        settled += settledBits / Divisor;
        return new(start, end, settled, [.. open], settled + openBits / Divisor);
    }

    /// <summary>The weights of all terms add up to M/2, and F keeps an error only for the angles beyond it.</summary>
    private bool IsNegligible(double error, Angle start) => error * (1 << rate) * start.Beyond.High <= negligible;

    private Term[] TermsOf(int band)
    {
        if (band == bands.Count)
        {
            var terms =
                from pair in pairs.Bands[band].Pairs.Value
                let unfaded = noise.PerMargin(pair.Energy, faded: 0)
                from across in new[] { pair.Across, -pair.Across }
                select new Term(pair.Half, pair.Along, across, pair.Energy, unfaded, pair.Bits);
            bands.Add([.. terms]);
        }

        return bands[band];
    }

    /// <summary>The noise on a symbol: 1/(γ‖h‖²), and for each unit of its energy ε/‖h‖² and L/(C²‖h‖²).</summary>
    public sealed record Noise(Interval Thermal, Interval Own, Interval PerGain, Scatter? Scatter)
    {
        /// <summary>The last of those, after any move between two angles.</summary>
        public Interval Faded(Angle start, Angle end) =>
            Scatter is null ? 0 : (Scatter.OddsAfter(new(start.Theta, end.Theta)) * PerGain).AtLeast(0);

        /// <summary>The factor that makes a margin the argument of Q.</summary>
        public Interval PerMargin(Interval energy, Interval faded) => (2 / (Thermal + (Own + faded) * energy)).Sqrt();
    }

    /// <summary>A pair turned one way, with |s|² and the factor for its margin where nothing has faded.</summary>
    public sealed record Term(
        Interval Half, Interval Along, Interval Across, Interval Energy, Interval Unfaded, long Bits);

    /// <summary>U at every angle between two.</summary>
    /// <param name="Start">The first.</param>
    /// <param name="End">The last.</param>
    /// <param name="Settled">The terms that a narrower cell would hardly enclose better.</param>
    /// <param name="Open">The others.</param>
    /// <param name="Value">All of them.</param>
    public sealed record Cell(Angle Start, Angle End, Interval Settled, Term[] Open, Interval Value);
}
