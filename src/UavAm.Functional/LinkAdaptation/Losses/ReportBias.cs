namespace UavAm.Functional;

/// <summary>
/// Learns from the CRCs how far the SINR is above its reports, by Bayes' rule on a grid of biases. Some NACKs have
/// nothing to do with the SINR, so each bias is weighed for three kinds of link: a clear one, one that misses a steady
/// share of its grants, and one that is blocked for a while.
/// </summary>
internal struct ReportBias
{
    private const int Size = 48;

    // It acts on the bias that is too high with only this chance.
    private const double Doubt = 0.2;

    // The chance that the bias starts afresh: for each loss that the limit allows, and for each decision out of range.
    private const double RenewedPerLoss = 1e-3;
    private const double RenewedOutOfRange = 3e-3;

    // The chance that a blockage starts, for each loss that the limit allows; and that it ends, for each block.
    private const double BlockedPerLoss = 0.01;
    private const double Freed = 0.01;

    // The chance that it rises by a step, for each loss that the limit allows.
    private const double RisingPerLoss = 0.5;

    // The prior chance that grants are missed, and the chance for each block that this starts or stops.
    private const double PriorMissing = 0.1;
    private const double Turned = 1e-6;

    // Whatever the SINR, a block has these chances of being lost, and of being decoded.
    private const double Fluke = 1e-7;
    private const double Luck = 1e-3;

    // From −10 to 22 dB, and 0.2 dB apart near 0.
    private static readonly double[] BiasesDb = [.. Enumerable.Range(-20, Size).Select(k => 2 * Math.Sinh(0.115 * k))];
    private static readonly double[] CautiousDb = [.. BiasesDb.Select(db => db - 0.06 * Math.Abs(db))];
    private static readonly double[] Prior = PriorOf(BiasesDb);

    private Weights weights;
    private double sum;
    private Link total;
    private double learntDb;
    private double retreatDb;

    // The share of blocks that are lost beyond their forecast, and that which is lost lately.
    private double missedShare;
    private double missedCount;
    private double recentShare;
    private RunningMean meanBler;

    // The CRCs since the last decision, and what was forecast for them.
    private double blocks;
    private double lost;
    private double forecast;
    private double weighed;

    public readonly double Db => learntDb - retreatDb;

    /// <summary>The chance that a grant is heard on a link that misses some.</summary>
    private readonly double Heard => 1 - Math.Clamp(missedShare, 0.003, 0.15);

    /// <summary>The chance that a block passes a blockage.</summary>
    private readonly double Unblocked => 1 - Math.Clamp(recentShare, 0.25, 0.99);

    /// <summary>The NACKs since the last decision that more caution could have saved, less those allowed.</summary>
    public readonly double ExcessLosses(double limit) =>
        (1 - total.Blocked) * (lost - blocks * (0.95 * limit + total.Missing * Math.Max(missedShare, 0)));

    public void Count(bool isInRange, double bler, bool isDecoded)
    {
        blocks += isInRange ? 1 : 0;
        lost += isInRange && !isDecoded ? 1 : 0;
        forecast += isInRange ? bler : 0;
    }

    /// <summary>Bayes' rule for a block that had some SINR to spare, if the reports have no bias.</summary>
    public void Weigh(double spareDb, double spreadDb, bool isDecoded)
    {
        var heard = Heard;
        var unblocked = Unblocked;
        var perDb = 1 / spreadDb;
        var toOne = sum > 0 ? 1 / sum : 0;
        var after = 0.0;
        for (var k = 0; k < Size; k++)
        {
            var decodes = (1 - Fluke) * (1 - LossTable.Curve((spareDb + BiasesDb[k]) * perDb) * (1 - Luck));
            weights[k] = weights[k].Times(toOne).Given(isDecoded, arrives: new(decodes, decodes * heard, unblocked));
            after += weights[k].Sum;
        }

        sum = after;
        weighed++;
    }

    /// <summary>The same for a block that tells only whether the link is blocked.</summary>
    public void WeighBlockage(double bler, bool isDecoded)
    {
        var usual = (1 - bler * (1 - Luck)) * Heard;
        var arrives = new Link(usual, usual, Unblocked);
        var toOne = sum > 0 ? 1 / sum : 0;
        sum = 0;
        foreach (ref var each in weights)
        {
            each = each.Times(toOne).Given(isDecoded, arrives);
            sum += each.Sum;
        }

        weighed++;
    }

    /// <summary>At each decision: time passes for the link, and the CRCs since the last one take effect.</summary>
    public void Update(double limit, bool isInRange, bool mayTryMore)
    {
        // A steady report leaves its MCS so much margin that no CRC could show it to be low. The bias then creeps up.
        var rising = mayTryMore && meanBler.Value < limit / 5 ? Math.Min(RisingPerLoss * limit * weighed, 0.5) : 0;
        var renewed = isInRange ? Math.Min(RenewedPerLoss * limit * weighed, 0.25) : RenewedOutOfRange;
        renewed = sum > 0 ? renewed : 1;
        if (renewed > 0)
        {
            Pass(renewed, rising, BlockedPerLoss * limit);
        }

        // What seems a blockage may be a fall that the reports hide. A retreat finds that out, and soon passes.
        retreatDb = Math.Clamp(retreatDb + 0.5 * total.Blocked * lost - 0.02, 0, 8);

        var unblocked = 1 - total.Blocked;
        missedCount = Math.Min(missedCount + unblocked * blocks, 3000);
        missedShare += unblocked * (lost - forecast - blocks * missedShare) / (missedCount + blocks + 100);
        recentShare += (lost - blocks * recentShare) / (blocks + 16);
        if (blocks > 0)
        {
            meanBler.Add(forecast / blocks, memory: 100);
        }

        blocks = lost = forecast = weighed = 0;
    }

    /// <summary>Most radios report the truth. A few are off, and seldom by much.</summary>
    private static double[] PriorOf(double[] biasesDb)
    {
        double[] off = [.. biasesDb.Select(db => db == 0 ? 0 : Math.Exp(-Math.Abs(db) / 8))];
        return [.. off.Select(each => each == 0 ? 0.92 : 0.08 * each / off.Sum())];
    }

    private void Pass(double renewed, double rising, double blocked)
    {
        var toOne = renewed < 1 ? 1 / sum : 0;
        var below = default(Link);
        var passed = default(Link);
        for (var k = 0; k < Size; k++)
        {
            var own = weights[k].Times(toOne);
            var (clear, missing, inBlockage) = own.Times(1 - renewed - rising).Plus(below.Times(rising));
            below = own;
            var turning = Turned * (clear - missing);
            var freed = Freed * inBlockage;
            weights[k] = new(
                (1 - blocked) * clear - turning + freed / 2 + renewed * Prior[k] * (1 - PriorMissing),
                (1 - blocked) * missing + turning + freed / 2 + renewed * Prior[k] * PriorMissing,
                inBlockage - freed + blocked * (clear + missing));
            learntDb = passed.Sum <= Doubt ? CautiousDb[k] : learntDb;
            passed = passed.Plus(weights[k]);
        }

        total = passed;
        sum = passed.Sum;
    }

    /// <summary>A number for each kind of link.</summary>
    private readonly record struct Link(double Clear, double Missing, double Blocked)
    {
        public double Sum => Clear + Missing + Blocked;

        public Link Plus(Link other) => new(Clear + other.Clear, Missing + other.Missing, Blocked + other.Blocked);

        public Link Times(double factor) => new(factor * Clear, factor * Missing, factor * Blocked);

        /// <summary>Times the chance of a CRC.</summary>
        [MethodImpl(HotPath.Inline)]
        public Link Given(bool isDecoded, Link arrives) => isDecoded
            ? new(Clear * arrives.Clear, Missing * arrives.Missing, Blocked * arrives.Blocked)
            : new(Clear * (1 - arrives.Clear), Missing * (1 - arrives.Missing), Blocked * (1 - arrives.Blocked));
    }

    [InlineArray(Size)]
    private struct Weights
    {
        private Link first;
    }
}
