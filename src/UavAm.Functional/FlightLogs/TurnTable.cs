namespace UavAm.Functional;

/// <summary>A chance of failing against the turn θ, on an even grid. Its logarithm is straight between.</summary>
internal sealed class TurnTable
{
    public const int UsualCells = 1024;

    // Terms past this argument of Q are each under 1e-38, and no value is given as less than the floor.
    private const double Cut = 13;
    private const double Floor = 1e-38;

    // A mean over the jitter is smooth, so it needs no more cells than this for each deviation.
    private const double CellsPerJitter = 64;

    private readonly double cellsPerRadian;
    private readonly int cells;
    private readonly double[] logs;

    /// <summary>For a function that never falls. Past the top it keeps its value there.</summary>
    private TurnTable(Func<double, double> chance, double top, int cells)
    {
        this.cells = cells;
        logs = new double[cells + 2];
        cellsPerRadian = cells / Math.Max(top, 1e-300);
        var worst = Floor;
        for (var i = 0; i < logs.Length; i++)
        {
            worst = worst < 1 ? Math.Max(worst, chance(Math.Min(i, cells) / cellsPerRadian)) : 1;
            logs[i] = Math.Log(worst);
        }
    }

    /// <summary>F, which stops rising at π, or once it is 1. The jitter is the oscillators' deviation.</summary>
    public static Func<double, double> OfBitErrors(
        TurnedUnion union, PhaseNoise noise, double jitter, double mostTheta, int cells = UsualCells)
    {
        var top = Math.Min(mostTheta + Cut * jitter, Math.PI);
        var theta = union.FirstAngle;
        while (theta < top && union.At(noise, theta, Cut).Value < 1)
        {
            theta *= 1.5;
        }

        var table = new TurnTable(angle => union.At(noise, angle, Cut).Value, Math.Min(top, theta), cells);
        return table.Jittered(jitter, mostTheta).At;
    }

    /// <summary>The chance of a lost block, which repeats with each whole turn.</summary>
    public static Func<double, double> OfLostBlocks(
        TurnOutage block, double jitter, double mostTheta, int cells = UsualCells)
    {
        if (block.Own == 0 && jitter == 0)
        {
            return block.At;
        }

        // The block is lost once the turn passes r by so many deviations of the error. A step is in the last cell.
        var surelyLost = block.MostError * (1 + 1e-9) + Cut * Math.Sqrt(block.Own / 2);
        var top = Math.Min(mostTheta + Cut * jitter, 2 * Math.Asin(Math.Min(surelyLost / 2, 1)));
        var table = new TurnTable(block.At, top, cells).Jittered(jitter, mostTheta);
        return theta => table.At(Math.IEEERemainder(theta, Math.Tau));
    }

    /// <summary>The mean over a Gaussian phase on top of θ. A cell's rise counts where their sum passes it.</summary>
    private TurnTable Jittered(double jitter, double mostTheta)
    {
        double[] values = [.. logs.Select(Math.Exp)];
        var top = Math.Min(cells / cellsPerRadian + Cut * jitter, Math.Min(mostTheta, Math.PI));
        return jitter > 0 ? new(Mean, top, cells: (int)Math.Min(1 + CellsPerJitter * top / jitter, cells)) : this;

        double Mean(double theta) => values[0] + Enumerable.Range(0, cells).Sum(cell =>
        {
            var middle = (cell + 0.5) / cellsPerRadian;
            var passes = Special.Q((middle - theta) / jitter) + Special.Q((middle + theta) / jitter);
            return (values[cell + 1] - values[cell]) * passes;
        });
    }

    private double At(double theta)
    {
        var place = Math.Min(Math.Abs(theta) * cellsPerRadian, cells);
        var cell = (int)place;
        return Math.Exp(double.Lerp(logs[cell], logs[cell + 1], place - cell));
    }
}
