namespace UavAm.Functional;

/// <summary>C = J₀(2π f_D Δt). It falls steadily to its first zero, and nothing after that matters.</summary>
internal sealed record ClarkeCurve(double DopplerHz) : IAcfCurve
{
    public double Staleness(double ageS)
    {
        var x = Constants.Pi2 * DopplerHz * ageS;
        var gap = x < Special.J0Zero ? Special.OneMinusJ0(x) : 1; // 1 − C
        return gap * (2 - gap);
    }

    public IReadOnlyList<double> Peaks(double untilS, double enoughStaleness)
    {
        var zeroS = Special.J0Zero / (Constants.Pi2 * Math.Abs(DopplerHz)); // the Doppler may be −0
        return [Math.Min(zeroS, untilS), untilS];
    }
}
