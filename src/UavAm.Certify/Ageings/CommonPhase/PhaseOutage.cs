namespace UavAm.Certify;

/// <summary>
/// The outage under a common phase, where r² + e²(1 + r)² = 1/T − 1/(γ‖h‖²). With no scatter it is the mean of
/// exp(−r²/(n + 2σ² cos² φ)), with n = ε/‖h‖². With scatter it is the mean of exp(−max(r − θ, 0)²/n) over the longer
/// half of the moves θ = zσ, and n gains the L/(C²‖h‖²) that θ brings.
/// </summary>
internal sealed class PhaseOutage(ScenarioSettings settings, Alphabet alphabet, Budget budget)
    : LostBlocks(settings, alphabet, budget)
{
    // The longer half starts at Q⁻¹(¼) = 0.67449, and the next number is exact in binary.
    private const double BelowMedian = 0.6744;
    private const double AboveMedian = 0.6875;

    private readonly Scatter? scatter = Scatter.Of(settings);

    protected override Piece[] Fades => field ??= scatter is null ? base.Fades : LongerHalf();

    protected override Piece Angles => field ??= scatter is null ? Piece.Cosine2(0, 1) : base.Angles;

    protected override Case[]? CasesAt(double powerDbm, double staleness)
    {
        if (!(staleness < 1))
        {
            return null;
        }

        var thermal = 1 / SnrAt(powerDbm) / Gain;
        var own = (Settings.EstimationError / Gain).AtLeast(0);
        var variance = CommonPhase.VarianceOf(staleness);
        var sigma = variance.Sqrt().AtLeast(0);
        Dictionary<Interval, (Interval Odds, Interval Slope)> fadings = [];
        return [new(Chance: 1, scatter is null ? TurnAlone : TurnAndFade)];

        (Jet Spare, Jet Spread) TurnAlone(Jet root, Jet z, Jet cosine2) =>
            (Reach2(root.Square().Reciprocal() - thermal), cosine2 * (2 * variance) + own);

        (Jet Spare, Jet Spread) TurnAndFade(Jet root, Jet z, Jet cosine2)
        {
            var turn = z * sigma;
            if (!fadings.TryGetValue(turn.Value, out var fading))
            {
                fadings[turn.Value] = fading = scatter!.WithSlope(turn.Value);
            }

            var spread = turn.Through(fading.Odds, fading.Slope) * (1 / Gain) + own;
            var reach2 = Reach2(root.Square().Reciprocal() - thermal);
            var gap = reach2.Value.High < 0 ? reach2 : reach2.AtLeastZero().Sqrt() - turn;

            // A spare under 0 says that the block is surely lost.
            return (gap.Value.High < 0 ? gap : gap.AtLeastZero().Square(), spread);
        }
    }

    /// <summary>|z| past its median, where its density is four times that of z.</summary>
    private static Piece[] LongerHalf() =>
    [
        Piece.Atom(new(BelowMedian, AboveMedian), chance: 1 - 4 * Gaussian.Q(AboveMedian)),
        Piece.Normal(AboveMedian, AboveMedian + Piece.Far, z => (z, 1), weight: 4),
    ];
}
