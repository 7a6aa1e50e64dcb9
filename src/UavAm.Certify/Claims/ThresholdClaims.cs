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
    private Worst worst = evidence.Envelope.AtBirth;
    private double searchedS;

    public static IEnumerable<string> Keys(FurtherClaims claims)
    {
        if (claims.MaxRate is not null)
        {
            yield return "max_rate";
        }

        if (claims.Thresholds is not null)
        {
            yield return "thresholds";
        }
    }

    public IEnumerable<Finding> Doubts(FurtherClaims claims)
    {
        var ofMaxRate = claims.MaxRate is { } maxRate ? MaxRate(maxRate) : [];
        var ofThresholds = claims.Thresholds is { } thresholds ? Entries(thresholds).Concat(Omissions(thresholds)) : [];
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
        if (!evidence.Alphabet.Allows(maxRate))
        {
            yield return Require(false, claim, $"the scenario does not allow that rate");
            yield break;
        }

        yield return Require(Holds(maxRate, Fresh), claim, $"that rate fails even for a fresh estimate");
        foreach (var rate in evidence.Alphabet.AllowedRates.Where(rate => rate > maxRate))
        {
            yield return Require(IsNearlySpent(rate, Fresh), claim, $"rate {rate} holds for a fresh estimate");
        }
    }

    private IEnumerable<Finding?> Omissions(ValueList<ClaimedThreshold> thresholds) =>
        from rate in evidence.Alphabet.AllowedRates.Except(thresholds.Select(threshold => threshold.Rate))
        select Require(IsNearlySpent(rate, Fresh), $"thresholds omits rate {rate}", $"it holds for a fresh estimate");

    private IEnumerable<Finding?> Entries(ValueList<ClaimedThreshold> thresholds) =>
        thresholds.Index().OrderBy(entry => entry.Item.AgeS).SelectMany(entry =>
        {
            var (index, threshold) = entry;
            FormattableString rateClaim = $"thresholds[{index}].rate is {threshold.Rate}";
            if (!evidence.Alphabet.Allows(threshold.Rate))
            {
                return [Require(false, rateClaim, $"the scenario does not allow that rate")];
            }

            if (thresholds.Take(index).Any(earlier => earlier.Rate == threshold.Rate))
            {
                return [Require(false, rateClaim, $"that rate is listed already")];
            }

            return Correlation(index, threshold).Concat(Age(index, threshold));
        });

    private IEnumerable<Finding?> Correlation(int index, ClaimedThreshold threshold)
    {
        var (rate, correlation, _) = threshold;
        FormattableString claim = $"thresholds[{index}].correlation is {correlation}";
        if (correlation is < 0 or > 1)
        {
            return [Require(false, claim, $"a threshold lies between 0 and 1")];
        }

        var gap = 1 - (correlation + Interval.PlusMinus(CorrelationRounding));
        var loss = Sample.LossOf(gap);
        return
        [
            Require(Holds(rate, loss.Low), claim, $"rate {rate} fails there"),
            Require(IsNearlySpent(rate, loss.High), claim, $"rate {rate} tolerates a lower one"),
        ];
    }

    private IEnumerable<Finding?> Age(int index, ClaimedThreshold threshold)
    {
        var (rate, _, ageS) = threshold;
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
            Require(ageS == 0 ? true : Holds(rate, worst.Loss), claim, $"rate {rate} fails before then"),
            Require(isAtHorizon ? true : IsNearlySpent(rate, after.Loss), claim, $"rate {rate} lasts longer"),
        ];
    }

    private bool? Holds(int rate, Interval loss) => evidence.Bound.IsAtMost(evidence.Bound.Threshold, rate, loss);

    private bool? IsNearlySpent(int rate, Interval loss) =>
        !evidence.Bound.IsAtMost((1 - evidence.Bound.Band) * evidence.Bound.Threshold, rate, loss);
}
