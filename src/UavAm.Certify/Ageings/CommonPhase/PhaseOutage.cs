namespace UavAm.Certify;

/// <summary>
/// The outage under a common phase: the mean of exp(−r²/(n + 2σ² cos² φ)), with n = (ε + L/C²)/‖h‖² and
/// r² + e²(1 + r)² = 1/T − 1/(γ‖h‖²).
/// </summary>
internal sealed class PhaseOutage(ScenarioSettings settings, Alphabet alphabet, Budget budget)
    : LostBlocks(settings, alphabet, budget)
{
    protected override Piece Angles { get; } = Piece.Cosine2(0, 1);

    protected override Cubature.Block? BlockAt(double powerDbm, double staleness)
    {
        var thermal = 1 / SnrAt(powerDbm) / Gain;
        var own = ((Settings.EstimationError + CommonPhase.FadingOdds(Settings, staleness)) / Gain).AtLeast(0); // n
        var twiceVariance = 2 * CommonPhase.VarianceOf(staleness);
        return staleness < 1
            ? (root, _, cosine2) => (Reach2(root.Square().Reciprocal() - thermal), cosine2 * twiceVariance + own)
            : null;
    }
}
