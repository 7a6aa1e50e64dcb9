namespace UavAm.Certify;

/// <summary>What no safe plan for a scenario can beat.</summary>
/// <param name="RateCeiling">An upper bound on the average rate.</param>
/// <param name="FloorNj">If the objective is bits per joule, a lower bound on the energy per bit.</param>
/// <param name="IsNarrow">Whether the search ended within its budget. If not, both hold but may be far off.</param>
internal sealed record BestPlan(double RateCeiling, double? FloorNj, bool IsNarrow)
{
    /// <summary>The figures of a safe plan, if there is one, give the search for the floor its start.</summary>
    public static BestPlan Of(Clock clock, Evidence evidence, FrameFigures? reached)
    {
        var ceiling = CeilingOf(clock, evidence);
        if (evidence.Settings.Objective != Objective.BitsPerJoule)
        {
            return new(ceiling, FloorNj: null, IsNarrow: !evidence.Budget.IsSpent);
        }

        var price = reached is null ? 0 : Math.Max((reached.AverageRate / reached.DrawnW).Low, 0);
        var (floorNj, isSettled) = new EnergyFloor(clock, evidence).Of(price);
        return new(ceiling, floorNj, IsNarrow: isSettled && !evidence.Budget.IsSpent);
    }

    /// <summary>
    /// No safe step sends a rate past the age at which it surely fails at maximum power. So R(t) lies under a falling
    /// staircase, whose average is highest at one of its corners, or at the end of a fixed frame.
    /// </summary>
    private static double CeilingOf(Clock clock, Evidence evidence)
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
