namespace UavAm.Certify;

/// <summary>
/// The chance that an MCS loses a block. That is the mean outage at the threshold T + s(Z − Q⁻¹(0.1)) dB, with
/// Z ~ N(0, 1); under a limit on the outage, s is 0. Each model gives the outage as a mean of exp(−spare/spread), over
/// a fade z and an angle φ if it has them. It rises with the staleness, and falls with the power.
/// </summary>
internal abstract class LostBlocks(ScenarioSettings settings, Alphabet alphabet, Budget budget) : Criterion(settings)
{
    // These decide how narrow an answer is, never whether it is true. Each is a share of the chance.
    private const double Narrowest = 1e-5;
    private const double NarrowForShow = 0.02;

    // Q⁻¹(0.1).
    private static readonly Interval AtThreshold = Interval.Around(1.28155156554460046697);

    // What lies past the two ends of Z, and past that of a z with up to four times its density.
    private static readonly Interval Outside = new(0, (6 * Gaussian.Q(Piece.Far)).High);

    private readonly Dictionary<double, Piece[]> curves = [];

    public override double Threshold => Settings.Limit.Chance;

    public override double Band => 0.05;

    protected override double StalenessTolerance => 2e-3;

    /// <summary>With no error in the estimate, a fresh estimate's outage leaps from 0 to 1.</summary>
    protected override double SpentSlackDb => 1e-8;

    protected override double HoldsSlack => Settings.Outage is null ? 1e-7 : 0;

    /// <summary>The values of max(z, 0), where the model has a fade.</summary>
    protected virtual Piece[] Fades { get; } = [Piece.Atom(0)];

    /// <summary>The values of cos² φ, where the model has an angle.</summary>
    protected virtual Piece Angles { get; } = Piece.Atom(0);

    /// <summary>The chance of a move that no case covers, which counts as a failure.</summary>
    protected virtual Interval Beyond => 0;

    /// <summary>An integral over the fade alone is cheap enough to be made much narrower.</summary>
    private double NarrowForCeiling => Settings is { Outage: not null, LinewidthHz: 0 } ? 2e-4 : 4e-3;

    public override Interval At(int mode, double powerDbm, double staleness, double? limit = null) =>
        Mean(mode, powerDbm, staleness, limit ?? Threshold, mustShow: limit is null, Narrowest);

    public override bool FailsUpTo(int mode, double powerDbm, double staleness) =>
        Mean(mode, powerDbm, staleness, Threshold, mustShow: false, NarrowForCeiling).Low > Threshold;

    /// <summary>The cases of the fading, but for <see cref="Beyond"/>; none where no signal is left.</summary>
    protected abstract Case[]? CasesAt(double powerDbm, double staleness);

    /// <summary>
    /// r², where r² + e²(1 + r)² fills some room. It rises with the room, with the slope r/(r + e²(1 + r)). Where the
    /// room is under e² it is negative, and only its sign counts.
    /// </summary>
    protected Jet Reach2(Jet room)
    {
        if (Settings.EvmPercent == 0)
        {
            return room;
        }

        var reach2 = new Interval(Of(room.Value.Low).Low, Of(room.Value.High).High);
        var slope = 1 / (1 + Distortion * (1 + 1 / reach2.Sqrt()));
        return room.Through(reach2, reach2.Low > 1e-200 ? slope : new(0, 1));

        Interval Of(double end)
        {
            var spare = end - Distortion;
            var root = (Distortion.Square() + (1 + Distortion) * spare).Sqrt();
            return spare.Low > 0 ? (spare / (Distortion + root)).Square() : spare;
        }
    }

    /// <summary>√(threshold/T) against Z.</summary>
    private static Piece[] CurveOf(double slopeDb)
    {
        var perDeviation = Elementary.Log(Elementary.FromDecibels(Interval.Exact(slopeDb) / 2));
        return slopeDb == 0 ? [Piece.Atom(1)] : [Piece.Normal(-Piece.Far, 0, At), Piece.Normal(0, Piece.Far, At)];

        (Interval Value, Interval Slope) At(Interval z)
        {
            var value = Root(z.Low).Join(Root(z.High));
            return (value, perDeviation * value);
        }

        Interval Root(double z) => Elementary.Exp(perDeviation * (z - AtThreshold));
    }

    /// <summary>It is narrowed until it is plain on which side of a limit it lies, or until it is narrow.</summary>
    private Interval Mean(int mode, double powerDbm, double staleness, double limit, bool mustShow, double narrowest)
    {
        if (CasesAt(powerDbm, staleness) is not { } cases)
        {
            return 1;
        }

        var row = alphabet.RowOf(mode);
        var slopeDb = Settings.Outage is null ? Settings.SlopeOf(row) : 0;
        var curve = curves.TryGetValue(slopeDb, out var known) ? known : curves[slopeDb] = CurveOf(slopeDb);
        var rootOfSinr = Elementary.FromDecibels((Interval.Exact(row.MinSinrDb) + Settings.MarginDb) / 2);
        var boxes =
            from each in cases
            let term = new Cubature.Term(each.Chance, (share, z, angle) => each.Block(share * rootOfSinr, z, angle))
            from threshold in curve
            from fade in Fades
            select (term, new[] { threshold, fade, Angles });
        var outside = Beyond + (curve.Length + Fades.Length > 2 ? Outside : 0);
        var cubature = new Cubature(budget);
        return budget.Allows(Budget.Term) ? (cubature.Until(boxes, IsEnough) + outside).Clip(0, 1) : new(0, 1);

        bool IsEnough(Interval inside)
        {
            var low = inside.Low + outside.Low;
            var high = inside.High + outside.High;
            var width = (inside.High - inside.Low) / high;
            var isUnder = high < limit * (1 - 1e-9);
            var isOver = low > limit * (1 + 1e-9);
            var isShown = !mustShow || width <= NarrowForShow || high < NarrowForShow * limit;
            return ((isUnder || isOver) && isShown) || width <= narrowest;
        }
    }

    /// <summary>A fading that has some chance, with its spare and spread from √T, max(z, 0) and cos² φ.</summary>
    protected sealed record Case(Interval Chance, Cubature.Block Block);
}
