namespace UavAm.Functional;

/// <summary>Finds the candidates of one estimate.</summary>
/// <param name="AgeingLink">The estimate.</param>
/// <param name="Known">Keeps the ages of modes and levels from round to round. Tables are faster without.</param>
internal readonly record struct LevelSearch(AgeingLink AgeingLink, Dictionary<(int Mode, int Level), double>? Known)
{
    public Candidate First(RateSpan whole)
    {
        var deepest = AgeingLink.Problem.Levels.Deepest;
        var failing = new Candidate(whole, AgeingLink.TopLevel(whole), deepest + 1, EndS: 0);
        return whole.EndS > whole.StartS ? Past(failing, whole.StartS, deepest + 1) : failing with { Level = deepest };
    }

    /// <summary>
    /// The lowest level that lasts past an age, which a candidate does not and its top level does. That is usually the
    /// next level up, so the strides start short and double.
    /// </summary>
    public Candidate Past(in Candidate candidate, double ageS, int stride = 1)
    {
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
        if (Known is null || !Known.TryGetValue((whole.Mode, level), out var ageS))
        {
            var solver = AgeingLink.Problem.Solvers[whole.Mode];
            ageS = AgeingLink.LastAgeS(solver.TolerableStaleness(AgeingLink.AtLevel(level), whole.Staleness));
            Known?.Add((whole.Mode, level), ageS);
        }

        return ageS;
    }
}

/// <summary>A mode at the lowest level that holds at some age.</summary>
/// <param name="Whole">The mode's time at maximum power.</param>
/// <param name="Top">The lowest level that is known to last for all of that.</param>
/// <param name="Level">The level.</param>
/// <param name="EndS">The last age at which that level holds.</param>
internal readonly record struct Candidate(RateSpan Whole, int Top, int Level, double EndS);
