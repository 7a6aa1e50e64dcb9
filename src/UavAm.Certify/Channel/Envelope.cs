namespace UavAm.Certify;

/// <summary>The worst correlation so far, by branch and bound.</summary>
internal sealed class Envelope(ICurve curve, Budget budget)
{
    // These decide how narrow an answer is, never whether it is true. The first is a share of both 1 − C² and C².
    private const double Tolerance = 1e-11;
    private const double AgeTolerance = 1e-9;

    private readonly Sample birth = curve.At(0);

    public Worst AtBirth => new(birth, birth.Staleness.High);

    /// <summary>
    /// Carries what is known up to one age on to a later one. The cell with the highest ceiling is halved until that
    /// ceiling is near the worst sample, or it is plain on which side of <paramref name="level"/> the staleness lies.
    /// Stopping early only widens the result.
    /// </summary>
    public Worst Extend(Worst known, double fromS, double toS, double? level = null)
    {
        var seen = known.Seen;
        var highestFirst = new PriorityQueue<Cell, double>();
        Add(curve.At(fromS), curve.At(toS));
        while (true)
        {
            var (start, end, ceiling) = highestFirst.Dequeue();
            var middleS = (start.AgeS + end.AgeS) / 2;
            var isPlain = ceiling <= level || seen.Staleness.Low >= level;
            var isIndivisible = middleS == start.AgeS || middleS == end.AgeS;
            if (IsNear(ceiling, seen.Staleness.High) || isPlain || isIndivisible || !budget.Allows(Budget.Sample))
            {
                return new(seen, Math.Max(known.Ceiling, ceiling));
            }

            var middle = curve.At(middleS);
            Add(start, middle);
            Add(middle, end);
        }

        void Add(Sample start, Sample end)
        {
            // No staleness is above 1, and a NaN allows the worst.
            var bound = curve.Ceiling(start, end);
            var ceiling = bound <= 1 ? bound : 1;
            highestFirst.Enqueue(new(start, end, ceiling), -ceiling);
            seen = Worse(seen, end);
            seen = Worse(seen, curve.KnownPeak(start, end) ?? seen);
        }
    }

    /// <summary>
    /// An age at which the staleness has surely reached a level, close to the first such age; or the limit, if none is
    /// found before it.
    /// </summary>
    public double SurelyReachedS(double staleness, double limitS)
    {
        var notYetS = 0.0;
        var reachedS = birth.Staleness.Low >= staleness ? 0 : limitS;
        while (reachedS - notYetS > AgeTolerance * reachedS + 1e-300)
        {
            var middleS = (notYetS + reachedS) / 2;
            var seen = Extend(AtBirth, notYetS, middleS, staleness).Seen;
            if (seen.Staleness.Low >= staleness)
            {
                reachedS = seen.AgeS;
            }
            else
            {
                notYetS = middleS;
            }
        }

        return reachedS;
    }

    private static Sample Worse(Sample known, Sample next) => next.Staleness.Low >= known.Staleness.Low ? next : known;

    private static bool IsNear(double ceiling, double staleness) =>
        ceiling <= staleness + Tolerance * Math.Min(staleness, 1 - staleness) + 1e-15 * staleness;

    /// <summary>The worst staleness over a stretch of ages.</summary>
    /// <param name="Seen">The worst sample, which shows how bad it gets at least.</param>
    /// <param name="Ceiling">How bad it gets at most, at any real age.</param>
    public readonly record struct Worst(Sample Seen, double Ceiling)
    {
        public Interval Staleness => new(Seen.Staleness.Low, Ceiling);
    }

    private readonly record struct Cell(Sample Start, Sample End, double Ceiling);
}
