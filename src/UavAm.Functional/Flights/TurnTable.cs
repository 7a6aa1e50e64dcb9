namespace UavAm.Functional;

/// <summary>A chance of failing against the turn θ, on an even grid. Its logarithm is straight between.</summary>
internal sealed class TurnTable
{
    private const int Cells = 1024;

    // Terms past this argument of Q are each under 1e-38, and no value is given as less than the floor.
    private const double Cut = 13;
    private const double Floor = 1e-38;

    private readonly double cellsPerRadian;
    private readonly double[] logs = new double[Cells + 2];

    /// <summary>For a function that never falls. Past the top it keeps its value there.</summary>
    private TurnTable(Func<double, double> chance, double top)
    {
        cellsPerRadian = Cells / Math.Max(top, 1e-300);
        var worst = Floor;
        for (var i = 0; i < logs.Length; i++)
        {
            worst = worst < 1 ? Math.Max(worst, chance(Math.Min(i, Cells) / cellsPerRadian)) : 1;
            logs[i] = Math.Log(worst);
        }
    }

    /// <summary>F, which stops rising at π, or once it is 1.</summary>
    public static Func<double, double> OfBitErrors(TurnedUnion union, PhaseNoise noise, double mostTheta)
    {
        var top = Math.Min(mostTheta, Math.PI);
        var theta = union.FirstAngle;
        while (theta < top && union.At(noise, theta, Cut).Value < 1)
        {
            theta *= 1.5;
        }

        return new TurnTable(angle => union.At(noise, angle, Cut).Value, Math.Min(top, theta)).At;
    }

    /// <summary>The chance of a lost block, which repeats with each whole turn. With ε = 0 it is a step.</summary>
    public static Func<double, double> OfOutage(PhaseNoise noise, double minSinr, double mostTheta)
    {
        if (noise.Own == 0)
        {
            return Chance;
        }

        var table = new TurnTable(Chance, Math.Min(mostTheta, Math.PI));
        return theta => table.At(Math.IEEERemainder(theta, Math.Tau));

        double Chance(double theta) => BlockLoss.At(theta, noise, minSinr);
    }

    private double At(double theta)
    {
        var place = Math.Min(Math.Abs(theta) * cellsPerRadian, Cells);
        var cell = (int)place;
        return Math.Exp(double.Lerp(logs[cell], logs[cell + 1], place - cell));
    }
}
