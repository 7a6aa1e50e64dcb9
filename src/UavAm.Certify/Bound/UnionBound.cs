using static UavAm.Certify.Elementary;

namespace UavAm.Certify;

/// <summary>
/// When a rate fails: the union bound (10, 11) of a scenario, at any rate, power and loss 1 − C².
/// Every term rises with the loss and falls with the power.
/// </summary>
internal sealed class UnionBound(ScenarioSettings settings, Alphabet alphabet, Budget budget)
{
    // These decide how narrow an answer is, never whether it is true.
    private const double TailShare = 1e-11;
    private const double LossTolerance = 1e-9;
    private const double LeastLoss = 1e-40;

    private readonly Interval gain = Link.Gain(settings);
    private readonly Interval snrDb = Link.SnrDb(settings);

    /// <summary>β.</summary>
    public double Threshold => settings.BepThreshold;

    /// <summary>
    /// The bound at one loss. The sum may stop once it is surely above <paramref name="enough"/>, or when the budget
    /// is spent. Its high end is then M/4, the most that it can be.
    /// </summary>
    public Interval At(int rate, double powerDbm, double loss, double enough = double.PositiveInfinity)
    {
        var snr = FromDecibels(snrDb + powerDbm - settings.MaxPowerDbm);
        var correlation2 = 1 - Interval.Exact(loss);
        var signal = snr * gain * correlation2; // a
        var smear = snr * (loss + correlation2 * settings.EstimationError); // b
        var size = 1 << rate;
        var most = size / 4.0;
        var shells = alphabet.PairsOf(rate);
        Interval sum = 0;
        foreach (var pairs in shells.Select(shell => shell.Value))
        {
            var noise = (smear * pairs.Energy + 1).AtLeast(1); // (8)
            var z2PerDistance2 = signal / (4 * noise);
            var bitsLeft = pairs.Bits;
            foreach (var (distance2, bits) in pairs.Groups)
            {
                if (sum.Low > enough || !budget.Allows(Budget.Term))
                {
                    return new(sum.Low, most);
                }

                var pairwiseError = Higher.Erfc((z2PerDistance2 * distance2).Sqrt()) / 2; // (11)
                var term = pairwiseError / (size * rate);
                sum += bits * term; // (10)
                bitsLeft -= bits;

                // Each later pair is at least as far as this one's low end, so its term is no higher.
                var negligible = TailShare * Math.Max(sum.Low, Threshold) / shells.Length;
                if (!(bitsLeft * term.High > negligible))
                {
                    sum += bitsLeft * new Interval(0, term.High);
                    break;
                }
            }
        }

        return sum.Clip(0, most);
    }

    /// <summary>
    /// Whether the bound at maximum power is at most a limit, for a loss in a range; null if unknown.
    /// </summary>
    public bool? IsAtMost(double limit, int rate, Interval loss)
    {
        if (At(rate, settings.MaxPowerDbm, loss.High, enough: limit).High <= limit)
        {
            return true;
        }

        return IsSurelyAbove(limit, rate, loss.Low) ? false : null;
    }

    /// <summary>
    /// A loss at which the rate surely fails even at maximum power, close to the least one.
    /// At a loss of 1 the bound is M/4, which is above every threshold.
    /// </summary>
    public double SurelyFailingLoss(int rate)
    {
        if (IsSurelyAbove(Threshold, rate, 0))
        {
            return 0;
        }

        var notSure = LeastLoss;
        var failing = 1.0;
        while (failing - notSure > LossTolerance * Math.Min(failing, 1 - failing) + 1e-15 * failing)
        {
            var middle = Math.Sqrt(notSure * failing);
            if (IsSurelyAbove(Threshold, rate, middle))
            {
                failing = middle;
            }
            else
            {
                notSure = middle;
            }
        }

        return failing;
    }

    private bool IsSurelyAbove(double limit, int rate, double loss) =>
        At(rate, settings.MaxPowerDbm, loss, enough: limit).Low > limit;
}
