using MathNet.Numerics;

namespace UavAm.Functional;

/// <summary>C = J₀(2π f_D Δt). It falls steadily to its first zero, and nothing after that matters.</summary>
internal sealed class ClarkeCurve(double dopplerHz) : IAcfCurve
{
    public bool IsSmoothBetweenPeaks => true;

    public double Loss(double ageS)
    {
        var x = Constants.Pi2 * dopplerHz * ageS;
        var gap = x < Special.J0Zero ? Special.OneMinusJ0(x) : 1;
        return gap * (2 - gap);
    }

    public IReadOnlyList<double> Peaks(double untilS, double enoughLoss) => [Math.Min(Special.J0Zero / (Constants.Pi2 * Math.Abs(dopplerHz)), untilS), untilS];
}
