namespace UavAm.Certify;

/// <summary>The motion's worst staleness so far, with something more that grows with the age. It never falls.</summary>
/// <param name="motion">The motion.</param>
/// <param name="with">The staleness at an age, from the motion's. It rises with both.</param>
internal sealed class RisingCurve(Envelope motion, Func<double, double, Interval> with) : ICurve
{
    // The motion's worst up to some rising ages. A search goes on from the nearest before it.
    private readonly List<double> agesS = [0];
    private readonly List<Envelope.Worst> worsts = [motion.AtBirth];

    public Sample At(double ageS)
    {
        var place = agesS.BinarySearch(Math.Max(ageS, 0));
        if (place < 0)
        {
            place = ~place;
            worsts.Insert(place, motion.Extend(worsts[place - 1], agesS[place - 1], ageS));
            agesS.Insert(place, ageS);
        }

        var (low, high) = worsts[place].Staleness;
        return new(ageS, new Interval(with(ageS, low).Low, with(ageS, high).High).Clip(0, 1));
    }

    public double Ceiling(Sample start, Sample end) => end.Staleness.High;
}
