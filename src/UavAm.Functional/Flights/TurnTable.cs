namespace UavAm.Functional;

/// <summary>F(θ) on an even grid up to some angle, joined by straight lines in its logarithm.</summary>
internal sealed class TurnTable
{
    private const int Cells = 1024;

    // Terms past this argument of Q are each under 1e-38, and no value is given as less than the floor.
    private const double Cut = 13;
    private const double Floor = 1e-38;

    private readonly double cellsPerRadian;
    private readonly double[] logs = new double[Cells + 2];

    public TurnTable(TurnedUnion union, PhaseNoise noise, double mostTheta)
    {
        // F stops rising at π, or once it is 1.
        var top = Math.Min(mostTheta, Math.PI);
        var theta = union.FirstAngle;
        while (theta < top && union.At(noise, theta, Cut).Value < 1)
        {
            theta *= 1.5;
        }

        top = Math.Max(Math.Min(top, theta), 1e-300);
        cellsPerRadian = Cells / top;
        var worst = Floor;
        for (var i = 0; i < logs.Length; i++)
        {
            worst = worst < 1 ? Math.Max(worst, union.At(noise, Math.Min(i, Cells) / cellsPerRadian, Cut).Value) : 1;
            logs[i] = Math.Log(worst);
        }
    }

    public double At(double theta)
    {
        var place = Math.Min(Math.Abs(theta) * cellsPerRadian, Cells);
        var cell = (int)place;
        return Math.Exp(double.Lerp(logs[cell], logs[cell + 1], place - cell));
    }
}
