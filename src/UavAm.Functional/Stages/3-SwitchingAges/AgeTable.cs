namespace UavAm.Functional;

/// <summary>
/// The autocorrelation's inverse, tabulated from its reference solver against the odds, staleness/(1 − staleness).
/// The odds' exponent and top four bits are the cell, so a look-up needs no logarithm.
/// </summary>
internal sealed class AgeTable(Envelope envelope, Timing timing)
{
    /// <summary>The share by which a look-up lowers the odds. It covers the tolerance four times.</summary>
    public const double Slack = 4e-7;

    /// <summary>All the tables' slack together costs less than this share of ‖h‖², or of the odds.</summary>
    public const double WholeSlack = 1.5 * (BoundaryFit.Slack + Slack);

    private const double Tolerance = 1e-7;

    // A cubic's rounding may move an age by this share, and on a steep curve that matters.
    private const double AgeRounding = 2e-15;

    private const int BitsInCell = 48;
    private const long CellSize = 1L << BitsInCell;

    // The odds run from 2⁻²⁴ to 2¹². A double stores its exponent plus 1023, and each power of two has 16 cells.
    private const long FirstCell = (1023 - 24) * 16;
    private const long EndCell = (1023 + 12) * 16;

    private readonly Cubic?[] cells = envelope.Curve.IsSmoothBetweenPeaks
        ? [.. Enumerable.Range(0, (int)(EndCell - FirstCell)).Select(cell => Fit(envelope, FirstCell + cell))]
        : [];

    public bool HasSlots { get; } = timing.SlotUs is not null;

    /// <summary>None if a slot's boundary lies within the slack, which could then cost that whole slot.</summary>
    [MethodImpl(HotPath.Inline)]
    public double? CrossingS(double staleness) =>
        HasSlots && HasBoundaryBetween(staleness, staleness * (1 + WholeSlack * (1 - staleness)))
            ? null
            : LookUp(staleness);

    public bool HasBoundaryBetween(double staleness, double moreStaleness) =>
        timing.RoundDown(LookUp(moreStaleness)) > LookUp(staleness);

    /// <summary>Whether the odds at an age are those of a staleness, within the tolerance.</summary>
    public static bool IsAccurate(Envelope envelope, double ageS, double staleness) =>
        ageS > 0 && Math.Abs(
            envelope.WorstStaleness(ageS * (1 + AgeRounding)) - staleness) <= Tolerance * staleness * (1 - staleness);

    /// <summary>The cell's cubic, or none if the cell is left to the solver.</summary>
    private static Cubic? Fit(Envelope envelope, long cell)
    {
        var leastOdds = BitConverter.Int64BitsToDouble(cell << BitsInCell);
        var mostOdds = BitConverter.Int64BitsToDouble((cell + 1) << BitsInCell);

        // The inverse leaps or bends at a knot, and stands still past the horizon.
        var hasKnot = envelope.KnotAfter(StalenessAt(-0.01)) != envelope.KnotAfter(StalenessAt(1.01));
        if (hasKnot || envelope.FirstCrossingS(StalenessAt(0)) == envelope.HorizonS)
        {
            return null;
        }

        var cubic = Cubic.Through(place => envelope.FirstCrossingS(StalenessAt(place)));
        return Cubic.ErrorPeaks.All(place => IsAccurate(envelope, cubic.At(place), StalenessAt(place))) ? cubic : null;

        double StalenessAt(double place) => 1 / (1 + 1 / double.Lerp(leastOdds, mostOdds, place));
    }

    [MethodImpl(HotPath.Inline)]
    private double LookUp(double staleness)
    {
        var odds = (1 - Slack) * staleness / (1 - staleness);
        var bits = BitConverter.DoubleToInt64Bits(odds);
        var index = (bits >> BitsInCell) - FirstCell;
        if (index < 0 || index >= cells.Length || cells[index] is not { } cell)
        {
            return envelope.FirstCrossingS(staleness);
        }

        var placeInCell = (bits & (CellSize - 1)) * (1.0 / CellSize);
        return cell.At(placeInCell);
    }
}
