namespace UavAm.Functional;

/// <summary>
/// γ_min at loss after loss, for a mean. 1/γ is nearly a straight line in the loss. So each search starts on the chord
/// between the nearest answers so far, from where one step of Lemma 1 is usually enough.
/// </summary>
internal sealed class RoughSnrCurve(BitErrorBound bound, Radio radio, double thresholdLoss)
{
    // A Newton step this short leaves γ about 2e-6 from the answer.
    private const double LastStep = 2e-3;

    private readonly ExactSolver solver = new(bound);
    private readonly List<double> losses = [thresholdLoss];
    private readonly List<double> snrs = [radio.Snr];

    public double At(double loss)
    {
        var found = losses.BinarySearch(Math.Min(loss, thresholdLoss));
        if (found >= 0)
        {
            return snrs[found];
        }

        var above = ~found;
        var guess = above > 0 ? OnChord(loss, above - 1, above) : bound.GuessSnr(radio, loss, thresholdLoss);
        var snr = solver.LeastSnr(radio, loss, guess, LastStep);
        losses.Insert(above, loss);
        snrs.Insert(above, snr);
        return snr;
    }

    private double OnChord(double loss, int below, int above)
    {
        var share = (loss - losses[below]) / (losses[above] - losses[below]);
        return 1 / double.Lerp(1 / snrs[below], 1 / snrs[above], share);
    }
}
