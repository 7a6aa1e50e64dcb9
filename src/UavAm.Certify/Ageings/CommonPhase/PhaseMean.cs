using static UavAm.Certify.TurnedSum;

namespace UavAm.Certify;

/// <summary>
/// Encloses E[F(|θ|)], where F is the greatest U so far and at most 1. On a cell, F lies between the greatest low end
/// and the greatest high end of U on the cells up to it. Cells are halved where that leaves the most in doubt.
/// </summary>
internal sealed class PhaseMean(TurnedSum sum, Interval overSigma, bool isLongerHalf, Budget budget)
{
    // These decide how narrow an answer is, never whether it is true.
    private const double Growth = 1.5;
    private const int MostCells = 20_000;

    private List<Cell> cells = [];

    private Angle Top => cells[^1].End;

    /// <summary>Narrows the enclosure until it is enough, cannot be narrowed, or the budget is spent.</summary>
    public Interval Until(Func<Interval, bool> isEnough)
    {
        cells = [sum.Over(Angle.Zero, AngleAt(sum.FirstAngle))];
        while (true)
        {
            var (mean, doubts) = Enclose();
            if (isEnough(mean) || budget.IsSpent || cells.Count > MostCells || !Refine(doubts))
            {
                return mean.Clip(0, 1);
            }
        }
    }

    private Angle AngleAt(double theta) => Angle.At(theta, overSigma, isLongerHalf);

    /// <summary>The mean; and the doubt that each cell causes, and last that of the angles past them.</summary>
    private (Interval Mean, double[] Doubts) Enclose()
    {
        var doubts = new double[cells.Count + 1];
        Interval mean = 0;
        Interval worst = 0;
        var holder = 0;
        foreach (var (index, cell) in cells.Index())
        {
            // A NaN allows the worst.
            var high = cell.Value.High <= 1 ? cell.Value.High : 1;
            var low = cell.Value.Low > worst.Low ? Math.Min(cell.Value.Low, 1) : worst.Low;
            holder = high > worst.High ? index : holder;
            worst = new(low, Math.Max(high, worst.High));
            var part = worst * (cell.Start.Beyond - cell.End.Beyond).AtLeast(0);
            mean += part;
            doubts[holder] += part.High - part.Low;
            doubts[index] += holder == index ? 0 : (Math.Max(high, low) - low) * (part.High / worst.High);
        }

        // U is even and has the period 2π, so F stops rising at π.
        var isWhole = Top.Theta >= Elementary.Pi.High;
        var rest = (isWhole ? worst : worst.Join(1)) * Top.Beyond;
        doubts[holder] += (worst.High - worst.Low) * Top.Beyond.High;
        doubts[^1] = isWhole ? 0 : (1 - worst.High) * Top.Beyond.High;
        return (mean + rest, doubts);
    }

    /// <summary>Halves or adds each cell with more than half the mean doubt, and says whether there was one.</summary>
    private bool Refine(double[] doubts)
    {
        var enough = Math.Max(doubts.Average() / 2, doubts.Max() / 16);
        List<Cell> finer = [];
        foreach (var (index, cell) in cells.Index())
        {
            var theta = (cell.Start.Theta + cell.End.Theta) / 2;
            var isDivisible = cell.End.Theta - theta > 1e-12 * sum.FirstAngle && theta > cell.Start.Theta;
            if (doubts[index] > enough && isDivisible)
            {
                var middle = AngleAt(theta);
                finer.Add(sum.Within(cell, cell.Start, middle));
                finer.Add(sum.Within(cell, middle, cell.End));
            }
            else
            {
                finer.Add(cell);
            }
        }

        if (doubts[^1] > enough)
        {
            finer.Add(sum.Over(Top, AngleAt(Math.Min(Growth * Top.Theta, Elementary.Pi.High))));
        }

        var hasGrown = finer.Count > cells.Count;
        cells = finer;
        return hasGrown;
    }
}
