using static UavAm.Model.PlanDocument;

namespace UavAm.Certify;

/// <summary>
/// Holds a document to its <c>max_rate</c> and <c>thresholds</c>. These are solved for, so they have a band and not
/// one true value: a rate must hold at its threshold, and be nearly spent there.
/// A question has three answers: true, false, and null where the enclosures do not settle it.
/// </summary>
internal sealed class ThresholdClaims(Clock clock, Evidence evidence)
{
    // A written C stands for any number this near, and a written age for any within this share of it.
    private const double CorrelationRounding = 4e-16;
    private const double AgeRounding = 4e-15;

    private static readonly Interval Fresh = 0;

    // The entries are taken in order of age, so that the autocorrelation is searched once.
    private Envelope.Worst worst = evidence.Envelope.AtBirth;
    private double searchedS;

    private Alphabet Alphabet => evidence.Alphabet;

    public static IEnumerable<string> Keys(PlanDocument plan)
    {
        if (plan.Claim("max_rate") is not null)
        {
            yield return "max_rate";
        }

        if (plan.Thresholds is not null)
        {
            yield return "thresholds";
        }
    }

    public IEnumerable<Finding> Doubts(PlanDocument plan)
    {
        var ofMaxRate = plan.Claim("max_rate") is { } maxRate ? MaxRate((int)maxRate) : [];
        var ofThresholds = plan.Thresholds is { } thresholds ? Entries(thresholds).Concat(Omissions(thresholds)) : [];
        return ofMaxRate.Concat(ofThresholds).OfType<Finding>();
    }

    /// <summary>Nothing if a condition is true; otherwise what is claimed, and what speaks against it.</summary>
    private static Finding? Require(bool? condition, FormattableString claim, FormattableString objection) =>
        condition switch
        {
            true => null,
            false => Finding.False(Invariant($"{claim}, but {objection}.")),
            null => Finding.Undecided(Invariant($"{claim}, and it is undecided whether {objection}.")),
        };

    private IEnumerable<Finding?> MaxRate(int maxRate)
    {
        FormattableString claim = $"max_rate is {maxRate}";
        var ofThatRate = Alphabet.Allowed.Where(mode => Alphabet.BitsOf(mode) == maxRate).ToList();
        if (ofThatRate.Count == 0)
        {
            yield return Require(false, claim, $"the scenario does not allow that rate");
            yield break;
        }

        var anyHolds = ofThatRate.Aggregate<int, bool?>(false, (any, mode) => any | Holds(mode, Fresh));
        yield return Require(anyHolds, claim, $"that rate fails even for a fresh estimate");
        foreach (var mode in Alphabet.Allowed.Where(mode => Alphabet.BitsOf(mode) > maxRate))
        {
            yield return Require(IsNearlySpent(mode, Fresh), claim, $"{Name(mode)} holds for a fresh estimate");
        }
    }

    private IEnumerable<Finding?> Omissions(ValueList<Threshold> thresholds) =>
        from mode in Alphabet.Allowed.Except(thresholds.Select(ModeOf))
        select Require(IsNearlySpent(mode, Fresh), $"thresholds omits {Name(mode)}", $"it holds for a fresh estimate");

    private IEnumerable<Finding?> Entries(ValueList<Threshold> thresholds) =>
        thresholds.Index().OrderBy(entry => entry.Item.AgeS).SelectMany(entry =>
        {
            evidence.Budget.Renew();
            var (index, threshold) = entry;
            var mode = ModeOf(threshold);
            var key = Alphabet.IsCoded ? "mode" : "rate";
            FormattableString claim = $"thresholds[{index}].{key} is {mode}";
            if (!Alphabet.Allows(mode))
            {
                return [Require(false, claim, $"the scenario does not allow that {key}")];
            }

            if (Alphabet.BitsOf(mode) != threshold.Rate || !Alphabet.HasCodeRate(mode, threshold.CodeRate))
            {
                return [Require(false, claim, $"that MCS has another rate or code rate")];
            }

            if (thresholds.Take(index).Any(earlier => ModeOf(earlier) == mode))
            {
                return [Require(false, claim, $"that {key} is listed already")];
            }

            return Correlation(index, threshold).Concat(Age(index, threshold));
        });

    private IEnumerable<Finding?> Correlation(int index, Threshold threshold)
    {
        var mode = ModeOf(threshold);
        var correlation = threshold.Correlation;
        FormattableString claim = $"thresholds[{index}].correlation is {correlation}";
        if (correlation is < 0 or > 1)
        {
            return [Require(false, claim, $"a threshold lies between 0 and 1")];
        }

        var staleness = evidence.Model.StalenessOfCorrelation(correlation + Interval.PlusMinus(CorrelationRounding));
        return
        [
            Require(Holds(mode, staleness.Low), claim, $"{Name(mode)} fails there"),
            Require(
                correlation == 0 | IsNearlySpent(mode, staleness.High), claim, $"{Name(mode)} tolerates a lower one"),
        ];
    }

    private IEnumerable<Finding?> Age(int index, Threshold threshold)
    {
        var mode = ModeOf(threshold);
        var ageS = threshold.AgeS;
        FormattableString claim = $"thresholds[{index}].age_s is {ageS}";
        var isAtHorizon = clock.IsSame(ageS, clock.HorizonS);
        if (ageS < 0 || (ageS > clock.HorizonS && !isAtHorizon))
        {
            return [Require(false, claim, $"an age lies between 0 and the horizon at {clock.HorizonS} s")];
        }

        var soonestS = ageS * (1 - AgeRounding);
        worst = evidence.Envelope.Extend(worst, searchedS, soonestS);
        searchedS = soonestS;
        var after = evidence.Envelope.Extend(worst, soonestS, Math.BitIncrement(ageS * (1 + AgeRounding)));

        // An age of 0 also stands for a rate that the correlation never allows.
        return
        [
            Require(ageS == 0 ? true : Holds(mode, worst.Staleness), claim, $"{Name(mode)} fails before then"),
            Require(isAtHorizon ? true : IsNearlySpent(mode, after.Staleness), claim, $"{Name(mode)} lasts longer"),
        ];
    }

    private bool? Holds(int mode, Interval staleness) => evidence.Bound.Holds(mode, staleness);

    private bool? IsNearlySpent(int mode, Interval staleness) => evidence.Bound.IsNearlySpent(mode, staleness);

    private string Name(int mode) => Alphabet.NameOf(mode);

    private static int ModeOf(Threshold threshold) => threshold.Mode ?? threshold.Rate;
}
