namespace UavAm.Functional;

/// <summary>A part of a log in which the drone hovers.</summary>
/// <param name="FromS">Its first time, rounded down to a millisecond.</param>
/// <param name="ToS">Its last, rounded up.</param>
/// <param name="DriftMm">Its drift at <see cref="LogHalves.AgeMs"/>, with no margin.</param>
public sealed record CalmStretch(double FromS, double ToS, double DriftMm)
{
    private const int MostListed = 3;
    private const double MostOverCalmest = 5;

    // A log is cut into pieces. The calmest run of so many, which lasts at least so long, is a seed.
    private const int PiecesInSeed = 10;
    private const double SeedS = 5;

    // A seed grows until a piece is this many times as fast.
    private const double Growth = 2;

    /// <summary>Up to three that are apart and long enough to fit, the calmest first.</summary>
    public static Either<PlanError, ValueList<CalmStretch>> In(Motion motion, Vector3D? direction = null) =>
        InvalidInput.Or<ValueList<CalmStretch>>(DriftFit.Faults(motion, direction), () =>
        {
            CalmStretch[] found =
            [
                .. from span in Spans(PiecesOf(motion)).Take(MostListed)
                   let fromS = Math.Floor(span.FromS * 1e3) / 1e3
                   let toS = Math.Ceiling(span.ToS * 1e3) / 1e3
                   from part in motion.Between(fromS, toS).Bind(each => each.Resolved()).RightAsEnumerable()
                   where LogHalves.Of(part, direction).IsRight
                   from tail in DriftFit.Tail(part, LogHalves.AgeMs, direction).RightAsEnumerable()
                   orderby tail.DriftMm
                   select new CalmStretch(fromS, toS, tail.DriftMm),
            ];
            return [.. found.Where(each => each.DriftMm <= MostOverCalmest * found[0].DriftMm)];
        });

    /// <summary>Null stands between stretches, and for a piece with no motion at all, which is no flight.</summary>
    private static Piece?[] PiecesOf(Motion motion)
    {
        var inSeed = Math.Max(LogHalves.LeastSamples(motion.IntervalS), SeedS / motion.IntervalS);
        var inPiece = (int)Math.Min(Math.Ceiling(inSeed / PiecesInSeed), motion.Count);
        return [.. motion.Stretches.SelectMany(Cut)];

        Piece?[] Cut(ValueList<MotionSample> stretch) => [.. stretch.Chunk(inPiece).Select(PieceOf), null];

        static Piece? PieceOf(MotionSample[] samples) =>
            samples.Max(sample => sample.Velocity.Length) is > 0 and var speed
                ? new(samples[0].TimeS, samples[^1].TimeS, speed)
                : null;
    }

    /// <summary>The calmest seed that is left, grown; and so on.</summary>
    private static IEnumerable<(double FromS, double ToS)> Spans(Piece?[] pieces)
    {
        while (Starts().Any())
        {
            var first = Starts().MinBy(TopSpeed);
            var last = first + PiecesInSeed - 1;
            var mostSpeed = Growth * TopSpeed(first);
            while (first > 0 && pieces[first - 1]?.TopSpeed <= mostSpeed)
            {
                first--;
            }

            while (pieces[last + 1]?.TopSpeed <= mostSpeed)
            {
                last++;
            }

            yield return (pieces[first]!.FromS, pieces[last]!.ToS);
            Array.Clear(pieces, first, last - first + 1);
        }

        IEnumerable<int> Starts() => Enumerable.Range(0, Math.Max(pieces.Length - PiecesInSeed, 0))
            .Where(start => double.IsFinite(TopSpeed(start)));

        double TopSpeed(int start) =>
            pieces[start..(start + PiecesInSeed)].Max(piece => piece?.TopSpeed ?? double.PositiveInfinity);
    }

    private sealed record Piece(double FromS, double ToS, double TopSpeed);
}
