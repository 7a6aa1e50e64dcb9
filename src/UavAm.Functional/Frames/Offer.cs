namespace UavAm.Functional;

/// <summary>A mode at the lowest level that holds at some age.</summary>
/// <param name="Whole">The mode's time at maximum power.</param>
/// <param name="Top">The lowest level that is known to last for all of that.</param>
/// <param name="Level">The level.</param>
/// <param name="EndS">The last age at which that level holds.</param>
internal readonly record struct Offer(RateSpan Whole, int Top, int Level, double EndS)
{
    public static Offer First(ModeAge age, in LevelAges ages)
    {
        var startS = ages.Timing.StartS;
        var deepest = ages.Levels.Deepest;
        var whole = new RateSpan(age.Mode, age.Loss, startS, age.EndS);
        var failing = new Offer(whole, ages.TopLevel(whole), deepest + 1, EndS: 0);
        return age.EndS > startS ? failing.Past(startS, ages, stride: deepest + 1) : failing with { Level = deepest };
    }

    /// <summary>
    /// The lowest level that lasts past an age, which this one does not and the top one does. That is usually the next
    /// level up, so the strides start short and double.
    /// </summary>
    public Offer Past(double ageS, in LevelAges ages, int stride = 1)
    {
        var lasting = this with { Level = Top, EndS = Whole.EndS };
        var failing = Level;
        while (failing - lasting.Level > 1)
        {
            var level = Math.Max(failing - stride, (lasting.Level + failing) / 2);
            var endS = Math.Min(ages.LastAgeS(Whole, level), Whole.EndS);
            if (endS > ageS)
            {
                lasting = this with { Level = level, EndS = endS };
            }
            else
            {
                failing = level;
            }

            stride = Math.Min(2 * stride, failing);
        }

        return lasting;
    }
}
