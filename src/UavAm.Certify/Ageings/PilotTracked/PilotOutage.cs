namespace UavAm.Certify;

/// <summary>
/// The outage with pilots: the mean of exp(−(y²/T − N)/(P + F + 2y²(τ + W cos² φ))), at the gain
/// y = max(1 − D max(z, 0), 0), where z ~ N(0, 1) and D = (√V + √(TF))/√2.
/// </summary>
internal sealed class PilotOutage(ScenarioSettings settings, Alphabet alphabet, Dmrs dmrs, Budget budget)
    : LostBlocks(settings, alphabet, budget)
{
    protected override Piece[] Fades { get; } = [Piece.Atom(0, chance: 0.5), Piece.Normal(0, Piece.Far, z => (z, 1))];

    protected override Piece Angles { get; } = settings.LinewidthHz > 0 ? Piece.Cosine2(0, 1) : Piece.Atom(0);

    protected override Interval Beyond => dmrs.Beyond;

    protected override Case[]? CasesAt(double powerDbm, double staleness) => dmrs
        .At(DistortedSnrAt(powerDbm), staleness)?
        .Select(each => new Case(each.Chance, Of(each.Errors)))
        .ToArray();

    private static Cubature.Block Of(Dmrs.Errors errors)
    {
        var (noise, pilot, recent, fade, turn, walk) = errors;
        var ofFade = (fade / 2).Sqrt();
        var ofRecent = (recent / 2).Sqrt();
        var steady = pilot + recent;
        return (root, z, cosine2) =>
        {
            var deviation = root * ofRecent + ofFade; // D
            var gain = (Interval.Exact(1) - deviation * z).AtLeastZero(); // y
            var ofTurn = cosine2 * (2 * walk) + 2 * turn;
            if (!(gain.Value.Low > 1e-50))
            {
                return ((gain * root.Reciprocal()).Square() - noise, gain.Square() * ofTurn + steady);
            }

            // Divided by y², both worsen as y falls. Otherwise their ranges would not cancel where the turn rules.
            var perPower = gain.Square().Reciprocal();
            return (root.Square().Reciprocal() - perPower * noise, ofTurn + perPower * steady);
        };
    }
}
