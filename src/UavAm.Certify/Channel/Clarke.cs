namespace UavAm.Certify;

/// <summary>
/// C = J₀(2π f_D t). J₀ falls on [0, 3] and is negative at 3, so the worst so far is its value at the argument cut off
/// at 3.
/// </summary>
internal sealed class Clarke(double dopplerHz) : ICurve
{
    public Sample At(double ageS)
    {
        var argument = 2 * Elementary.Pi * dopplerHz * ageS;
        return Sample.OfGap(ageS, Higher.OneMinusJ0(argument.Clip(0, 3)));
    }

    public double Ceiling(Sample start, Sample end) => end.Staleness.High;
}
