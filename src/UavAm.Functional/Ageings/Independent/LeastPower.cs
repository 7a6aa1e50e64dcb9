namespace UavAm.Functional;

/// <summary>
/// γ_min against the staleness, by Lemma 1 inside a bracket (docs/mathematics.md §6). Where nothing less holds it is
/// the radio's own γ.
/// </summary>
/// <param name="union">The bound.</param>
/// <param name="target">What it may reach.</param>
/// <param name="radio">The link at its most power.</param>
/// <param name="thresholdStaleness">The staleness that this power tolerates.</param>
/// <param name="tolerance">How far below 0 a search may leave its excess.</param>
internal sealed class LeastPower(
    UnionBound union, double target, Radio radio, double thresholdStaleness, double tolerance)
{
    private const int MostNewtonSteps = 40;

    // A Newton step this short leaves γ about 2e-6 from the answer.
    private const double RoughLastStep = 2e-3;

    // The rough answers so far, by rising staleness.
    private readonly List<double> stalenesses = [thresholdStaleness];
    private readonly List<double> snrs = [radio.Snr];

    /// <summary>(19).</summary>
    public static double NewtonStep(double snr, double u, double v, double threshold) =>
        snr * Math.Pow(u / threshold, u / v);

    public double At(double staleness) => staleness < thresholdStaleness
        ? From(Guess(staleness), staleness).Snr
        : radio.Snr;

    /// <summary>
    /// For a mean. 1/γ is nearly a straight line in the staleness, so each search starts on the chord between the
    /// nearest answers so far, from where one step is usually enough.
    /// </summary>
    public double RoughlyAt(double staleness)
    {
        var found = stalenesses.BinarySearch(Math.Min(staleness, thresholdStaleness));
        if (found >= 0)
        {
            return snrs[found];
        }

        var above = ~found;
        var guess = above > 0 ? OnChord(staleness, above - 1, above) : Guess(staleness);
        stalenesses.Insert(above, staleness);
        snrs.Insert(above, From(guess, staleness, RoughLastStep).Snr);
        return snrs[above];
    }

    /// <summary>
    /// (17) for PSK. In (17), 1/γ is a straight line in the staleness. For other shapes that line is drawn from (17) at
    /// a fresh estimate to the radio's own γ at the threshold. It may be far off, or negative.
    /// </summary>
    public double Guess(double staleness) => union.HasConstantEnergy
        ? union.ApproximateSnr(radio, staleness, target)
        : 1 / double.Lerp(1 / union.ApproximateSnr(radio, 0, target), 1 / radio.Snr, staleness / thresholdStaleness);

    /// <summary>
    /// The answer, and how often the bound was summed. A step that moves γ by less than the share
    /// <paramref name="lastStep"/> is taken untested. It is off by about the square of that, on either side.
    /// </summary>
    public (double Snr, int Sums) From(double guess, double staleness, double lastStep = 0)
    {
        // The tolerance, as a share of the bound.
        var band = tolerance * Math.Log(2 / target);
        var failing = 0.0;
        var holding = radio.Snr;
        var snr = guess;
        var sums = 0;
        while (Bracket.Middle(failing, holding) > failing)
        {
            var isInside = snr > failing && snr < holding;
            if (!isInside || sums >= MostNewtonSteps)
            {
                snr = Bracket.Middle(failing, holding);
            }

            var (u, v) = union.Sum((radio with { Snr = snr }).At(staleness), enough: 1, UnionBound.Slope.AgainstSnr);
            sums++;
            if (u > target)
            {
                failing = snr;
            }
            else if (u < target * (1 - band))
            {
                holding = snr;
            }
            else
            {
                return (snr, sums);
            }

            var next = NewtonStep(snr, u, v, target * (1 - band / 2));
            if (Math.Abs(next - snr) < lastStep * snr)
            {
                return (Math.Min(next, holding), sums);
            }

            snr = next;
        }

        return (holding, sums);
    }

    private double OnChord(double staleness, int below, int above)
    {
        var share = (staleness - stalenesses[below]) / (stalenesses[above] - stalenesses[below]);
        return 1 / double.Lerp(1 / snrs[below], 1 / snrs[above], share);
    }
}
