namespace UavAm.Certify;

/// <summary>The motion's worst σ² so far, plus the oscillators' 2πBt. It never falls.</summary>
internal sealed class Oscillators(Envelope motion, double linewidthHz) : ICurve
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

        // The sum rises with the motion's staleness, so each end comes from one end.
        var added = (2 * Elementary.Pi * linewidthHz * ageS).AtLeast(0);
        var staleness = worsts[place].Staleness;
        return new(ageS, new Interval(With(staleness.Low).Low, With(staleness.High).High).Clip(0, 1));

        // σ²/(1 + σ²) once σ² has gained, with both parts times 1 − staleness.
        Interval With(double before)
        {
            var gained = added * (1 - Interval.Exact(before)).AtLeast(0);
            return (before + gained) / (1 + gained);
        }
    }

    public double Ceiling(Sample start, Sample end) => end.Staleness.High;
}
