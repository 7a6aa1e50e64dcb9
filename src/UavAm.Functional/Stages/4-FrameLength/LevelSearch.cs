namespace UavAm.Functional;

/// <summary>Finds the candidates of one estimate.</summary>
/// <param name="link">The estimate.</param>
/// <param name="known">Keeps ages from round to round. Where two share a place, the later one stays.</param>
internal readonly ref struct LevelSearch(AgeingLink link, Span<LevelSearch.KnownAge> known)
{
    private readonly Span<KnownAge> known = known;

    public AgeingLink AgeingLink { get; } = link;

    /// <summary>
    /// Until it would win, a mode is not solved for: it counts as having ended, under the lowest level.
    /// </summary>
    public Candidate First(RateSpan whole) =>
        new(whole, AgeingLink.TopLevel(whole), AgeingLink.Problem.Levels.Deepest + 1, EndS: 0);

    /// <summary>
    /// The lowest level that lasts past an age, which a candidate does not and its top level does. But for the first
    /// time that is usually the next level up, so the strides start short and double.
    /// </summary>
    public Candidate Past(in Candidate candidate, double ageS)
    {
        var stride = candidate.Level > AgeingLink.Problem.Levels.Deepest ? candidate.Level : 1;
        var lasting = candidate with { Level = candidate.Top, EndS = candidate.Whole.EndS };
        var failing = candidate.Level;
        while (failing - lasting.Level > 1)
        {
            var level = Math.Max(failing - stride, (lasting.Level + failing) / 2);
            var endS = Math.Min(LastAgeS(candidate.Whole, level), candidate.Whole.EndS);
            if (endS > ageS)
            {
                lasting = candidate with { Level = level, EndS = endS };
            }
            else
            {
                failing = level;
            }

            stride = Math.Min(2 * stride, failing);
        }

        return lasting;
    }

    private double LastAgeS(in RateSpan whole, int level)
    {
        var solvers = AgeingLink.Problem.Solvers;
        var key = 1 + whole.Mode + level * solvers.Length;
        ref var age = ref known[key % known.Length];
        if (age.Key != key)
        {
            var tolerable = solvers[whole.Mode].TolerableStaleness(AgeingLink.AtLevel(level), whole.Staleness);
            age = new(key, AgeingLink.LastAgeS(tolerable));
        }

        return age.AgeS;
    }

    /// <summary>The last age of one mode at one level. The key 0 marks an empty place.</summary>
    internal readonly record struct KnownAge(int Key, double AgeS);
}

/// <summary>A mode at the lowest level that holds at some age.</summary>
/// <param name="Whole">The mode's time at maximum power.</param>
/// <param name="Top">The lowest level that is known to last for all of that.</param>
/// <param name="Level">The level.</param>
/// <param name="EndS">The last age at which that level holds.</param>
internal readonly record struct Candidate(RateSpan Whole, int Top, int Level, double EndS);
