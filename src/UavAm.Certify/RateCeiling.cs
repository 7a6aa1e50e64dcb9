namespace UavAm.Certify;

/// <summary>What is best: an upper bound on the average rate of every safe plan for a scenario.</summary>
internal static class RateCeiling
{
    /// <summary>
    /// No safe step sends a rate past the age at which it surely fails at maximum power. So R(t) lies under a falling
    /// staircase, whose average is highest at one of its corners, or at the end of a fixed frame.
    /// </summary>
    public static double Of(Clock clock, Evidence evidence)
    {
        Interval bits = 0;
        var ageS = clock.EarliestS;
        var best = 0.0;
        foreach (var mode in evidence.Alphabet.Allowed.Reverse())
        {
            var rate = evidence.Alphabet.RateOf(mode).High;

            // Time at a rate that is no better than the average cannot raise it, unless the frame is fixed anyway.
            if (rate <= best && clock.FixedEndS is null)
            {
                break;
            }

            var endS = evidence.LatestEndS(mode, evidence.Settings.MaxPowerDbm, clock);
            if (clock.IsAfter(endS, ageS))
            {
                bits += rate * (Interval.Exact(endS) - ageS);
                ageS = endS;
                var average = bits / (clock.EstimationS + (clock.FixedEndS ?? endS)); // (2)
                best = Math.Max(best, average.High);
            }
        }

        return Math.Min(best, evidence.Settings.Rates.Max());
    }
}
