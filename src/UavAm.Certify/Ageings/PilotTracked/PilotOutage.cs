namespace UavAm.Certify;

/// <summary>
/// The outage with pilots: the mean of exp(−h(z)) over z ~ N(0, 1), where h = max(y²/T − N, 0)/(P + F + 2τy²) at the
/// gain y = max(1 − D max(z, 0), 0), and D = (√V + √(TF))/√2. docs/proof.md derives the enclosure of a cell.
/// </summary>
internal sealed class PilotOutage(ScenarioSettings settings, Alphabet alphabet, Bursts bursts, Budget budget)
    : Outage(settings, alphabet)
{
    // These decide how narrow an answer is, never whether it is true. The first two are shares of the outage.
    private const double Narrowest = 1e-5;
    private const double NarrowForShow = 1e-3;
    private const double LastZ = 8;
    private const int MostCells = 5000;

    private static readonly Interval RootTwoPi = (2 * Elementary.Pi).Sqrt();
    private static readonly Interval PastLastZ = new(0, Gaussian.Q(LastZ).High);

    public override double Band => 0.05;

    protected override double StalenessTolerance => 1e-5;

    /// <summary>The cell that leaves the most in doubt is halved, until the answer is plain or narrow.</summary>
    public override Interval At(int mode, double powerDbm, double staleness, double? limit = null)
    {
        if (bursts.At(DistortedSnrAt(powerDbm), staleness) is not { } errors)
        {
            return 1;
        }

        var block = new Block(errors, OverSinr(mode));
        var outside = Chance(block.ExponentAt(0)) / 2 + PastLastZ;
        var widestFirst = new PriorityQueue<Cell, double>();
        var roughly = outside;
        Add(0, LastZ);
        while (!IsEnough(roughly) && widestFirst.Count < MostCells && budget.Allows(2 * Budget.Term))
        {
            var (start, end, part) = widestFirst.Dequeue();
            roughly = new(roughly.Low - part.Low, roughly.High - part.High);
            Add(start, (start + end) / 2);
            Add((start + end) / 2, end);

            // The running sum keeps the rounding of wide cells long gone, so it is added afresh now and then.
            roughly = int.IsPow2(widestFirst.Count) ? Total() : roughly;
        }

        return Total().Clip(0, 1);

        Interval Total() => outside + Interval.Sum(widestFirst.UnorderedItems, cell => cell.Element.Part);

        void Add(double start, double end)
        {
            var part = block.Between(start, end);
            widestFirst.Enqueue(new(start, end, part), part.Low - part.High);
            roughly += part;
        }

        bool IsEnough(Interval mean)
        {
            var side = limit ?? Threshold;
            var width = (mean.High - mean.Low) / mean.High;
            var isShown = limit is not null || width <= NarrowForShow;
            return mean.High < side * (1 - 1e-9) || (mean.Low > side * (1 + 1e-9) && isShown) || width <= Narrowest;
        }
    }

    /// <summary>e⁻ˣ for x ≥ 0. It falls, so each end comes from one end, and a NaN allows anything.</summary>
    private static Interval Chance(Interval exponent)
    {
        var low = Elementary.Exp(-exponent.High).Low;
        var high = Elementary.Exp(-exponent.Low).High;
        return new(low > 0 ? low : 0, high < 1 ? high : 1);
    }

    private readonly record struct Cell(double Start, double End, Interval Part);

    /// <summary>One mode's block on one link.</summary>
    private sealed record Block(Bursts.Errors Errors, Interval OverSinr)
    {
        // D.
        private readonly Interval deviation = (Errors.Fade / 2).Sqrt() + (Errors.Recent / OverSinr / 2).Sqrt();

        /// <summary>h, which falls as z rises.</summary>
        public Interval ExponentAt(double z)
        {
            var gain = GainAt(z);
            return (Spare(gain).AtLeast(0) / Spread(gain)).AtLeast(0);
        }

        /// <summary>The integral of exp(−ℓ)/√(2π) over a cell, with ℓ = z²/2 + h.</summary>
        public Interval Between(double start, double end)
        {
            var z = new Interval(start, end);
            var width = Interval.Exact(end) - start;
            var slope = z - Fall(z); // ℓ′
            var reach = slope.Size * width / 2;
            if (!(reach.High <= 0.5))
            {
                var exponent = z.Square() / 2 + new Interval(ExponentAt(end).Low, ExponentAt(start).High);
                return width * Chance(exponent) / RootTwoPi;
            }

            // With u = ℓ − ℓ(middle), exp(−u) is 1 − u + u²/2 × exp(∓reach).
            var middle = (start + end) / 2;
            var atMiddle = Chance(Interval.Exact(middle).Square() / 2 + ExponentAt(middle));
            var meanOfU = (slope - slope) * width / 8;
            var growth = 1 + new Interval(-reach.High, 2 * reach.High);
            var meanOfRest = (slope * width).Square() / 24 * growth;
            return width * atMiddle * (1 - meanOfU + meanOfRest) / RootTwoPi;
        }

        /// <summary>−h′ = 2Dy((P + F)/T + 2τN)/(P + F + 2τy²)² where y²/T is above N, and otherwise 0.</summary>
        private Interval Fall(Interval z)
        {
            var gain = GainAt(z);
            var rise = (Errors.Pilot + Errors.Recent) * OverSinr + 2 * Errors.Turn * Errors.Noise;
            var fall = 2 * deviation * gain * rise / Spread(gain).Square();
            return Spare(gain) switch
            {
                { High: <= 0 } => 0,
                { Low: > 0 } => fall,
                _ => fall.Join(0),
            };
        }

        private Interval GainAt(Interval z) => (1 - deviation * z).AtLeast(0);

        private Interval Spare(Interval gain) => gain.Square() * OverSinr - Errors.Noise;

        private Interval Spread(Interval gain) => Errors.Pilot + Errors.Recent + 2 * Errors.Turn * gain.Square();
    }
}
