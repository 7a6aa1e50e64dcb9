namespace UavAm.Functional;

/// <summary>
/// F(θ), the greatest U so far, with the fading that each θ brings; and its mean over |θ| by Simpson's
/// rule (docs/mathematics.md §11). U is costly, so its samples are kept, and serve every σ².
/// </summary>
internal sealed class PhaseProfile
{
    /// <summary>From this σ² on, the bound of any constellation is above 0.1, the loosest threshold.</summary>
    public const double HopelessVariance = 4;

    // As shares of the mean: what halving the samples may change, what one cell could hold, and what peaks could.
    private const double Tolerance = 1e-3;
    private const double MostInCell = 0.03;
    private const double MostHidden = 5e-3;

    // Under this share of the threshold, the mean is accurate only in absolute terms.
    private const double Floor = 1e-2;
    private const double SolverTolerance = 1e-7;

    private const int CellsInPanel = 4;

    // U costs more the further the symbols turn, so the samples go no further than they must.
    private const double Growth = 1.4;

    private readonly TurnedUnion union;
    private readonly PhaseNoise noise;
    private readonly Scatter scatter;
    private readonly PhaseMagnitude magnitude;
    private readonly double target;
    private readonly double firstAngle;

    private List<Sample> samples = [];

    // θ and F at each sample.
    private double[] angles = [];
    private double[] worst = [];

    public PhaseProfile(TurnedUnion union, PhaseNoise noise, double target, Scatter scatter = default)
    {
        this.union = union;
        this.noise = noise;
        this.scatter = scatter;
        this.target = target;
        magnitude = PhaseMagnitude.Under(scatter);

        // The fading of a move takes a symbol as far as a turn that is about so many times as large.
        firstAngle = union.FirstAngle / (1 + 2 * Math.Sqrt(scatter.Most * noise.PerGain));
        samples.Add(SampleAt(0, before: 0));
        Refine(splits: [], extendsTo: firstAngle);
    }

    private int Panels => samples.Count / CellsInPanel;

    private double TopAngle => samples[^1].Theta;

    /// <summary>The most that F can be past the last sample. U is even and periodic, so F stops at π.</summary>
    private double WorstPastTop => TopAngle < Math.PI ? 1 : worst[^1];

    /// <summary>E[F(|θ|)] for a phase of the variance σ².</summary>
    public double MeanAt(double variance)
    {
        var isRough = true;
        while (isRough)
        {
            isRough = Improve(variance);
        }

        return Mean(variance);
    }

    /// <summary>The σ² at which the mean meets the target; 0 if it is there already.</summary>
    public double TolerableVariance()
    {
        var variance = 0.0;
        var isRough = worst[0] < target;
        while (isRough)
        {
            // At this σ, the angles past the last sample are enough to fail.
            var failing = TopAngle < Math.PI ? TopAngle / Special.InverseQ(target / 2) : double.PositiveInfinity;
            var over = Math.Min(failing * failing, HopelessVariance);
            variance = Bracket.Secant(tried => Bracket.Excess(Mean(tried), target), safe: 0, over, SolverTolerance);
            isRough = Improve(variance);
        }

        return variance;
    }

    /// <summary>F at the least magnitude, plus the mean of what it has risen by since.</summary>
    private double Mean(double variance)
    {
        if (variance == 0)
        {
            return worst[0];
        }

        var sigma = Math.Sqrt(variance);
        var least = WorstAt(magnitude.Least * sigma);
        var mean = least + (WorstPastTop - least) * magnitude.Beyond(TopAngle / sigma);
        for (var panel = 0; panel < Panels; panel++)
        {
            mean += Simpson(panel, sigma, least).Fine;
        }

        return mean;
    }

    /// <summary>The rule on all five samples of a panel, and on three of them.</summary>
    private (double Fine, double Coarse) Simpson(int panel, double sigma, double least)
    {
        var first = panel * CellsInPanel;
        var width = samples[first + CellsInPanel].Theta - samples[first].Theta;
        var ends = Integrand(first) + Integrand(first + 4);
        var middle = Integrand(first + 2);
        var quarters = Integrand(first + 1) + Integrand(first + 3);
        return (width * (ends + 2 * middle + 4 * quarters) / 12, width * (ends + 4 * middle) / 6);

        double Integrand(int i) => Math.Max(worst[i] - least, 0)
            * magnitude.Weight * 2 * Special.NormalDensity(samples[i].Theta / sigma) / sigma;
    }

    /// <summary>F, on a straight line between its samples.</summary>
    private double WorstAt(double theta)
    {
        var (cell, share) = Polyline.Locate(angles, theta);
        return double.Lerp(worst[cell], worst[cell + 1], share);
    }

    /// <summary>Adds samples where the mean at this σ² is in doubt, and says whether it did.</summary>
    private bool Improve(double variance)
    {
        if (variance == 0)
        {
            return false;
        }

        var sigma = Math.Sqrt(variance);
        var least = WorstAt(magnitude.Least * sigma);
        var scale = Math.Max(Mean(variance), Floor * target);
        double[] beyond = [.. samples.Select(sample => magnitude.Beyond(sample.Theta / sigma))];
        double[] errors = [.. Enumerable.Range(0, Panels).Select(panel => RuleError(panel, sigma, least))];
        var coarse = Enumerable.Range(0, samples.Count - 1)
            .Where(i => (worst[i + 1] - worst[i]) * (beyond[i] - beyond[i + 1]) > MostInCell * scale)
            .Select(i => i / CellsInPanel);
        int[] doubted = [.. Culprits(errors, Tolerance * scale), .. Culprits(Hidden(beyond), MostHidden * scale)];
        var splits = doubted.Concat(coarse).Where(IsDivisible).ToHashSet();

        var isShort = (WorstPastTop - worst[^1]) * beyond[^1] > Tolerance * scale / 4;
        Refine(splits, extendsTo: isShort ? Math.Min(Growth * TopAngle, Math.PI) : null);
        return isShort || splits.Count > 0;
    }

    /// <summary>If the errors add up to more than is allowed, the panels that have more than their share.</summary>
    private static IEnumerable<int> Culprits(double[] errors, double allowed) => errors.Sum() > allowed
        ? Enumerable.Range(0, errors.Length).Where(panel => errors[panel] > allowed / errors.Length)
        : [];

    private double RuleError(int panel, double sigma, double least)
    {
        var (fine, coarse) = Simpson(panel, sigma, least);
        return Math.Abs(fine - coarse);
    }

    /// <summary>
    /// What a peak of U between two samples could add to the mean, by the panel that would hold it. Such a peak is no
    /// higher than the later sample, plus what its terms have fallen by in between.
    /// </summary>
    private double[] Hidden(double[] beyond)
    {
        var added = new double[Panels];
        var highest = 0.0;
        var holder = 0;
        for (var i = 1; i < samples.Count; i++)
        {
            var peak = Math.Min(samples[i].Value + samples[i].Fall - samples[i - 1].Fall, 1);
            if (peak > highest)
            {
                highest = peak;
                holder = (i - 1) / CellsInPanel;
            }

            var chance = i + 1 < samples.Count ? beyond[i - 1] - beyond[i] : beyond[i - 1];
            added[holder] += Math.Max(highest - worst[i], 0) * chance;
        }

        return added;
    }

    private bool IsDivisible(int panel) =>
        samples[panel * CellsInPanel + 1].Theta - samples[panel * CellsInPanel].Theta > 1e-12 * firstAngle;

    /// <summary>Halves some panels, and may add one at the end.</summary>
    private void Refine(System.Collections.Generic.HashSet<int> splits, double? extendsTo)
    {
        List<Sample> finer = [samples[0]];
        for (var i = 1; i < samples.Count; i++)
        {
            if (splits.Contains((i - 1) / CellsInPanel))
            {
                finer.Add(SampleAt((samples[i - 1].Theta + samples[i].Theta) / 2, before: worst[i - 1]));
            }

            finer.Add(samples[i]);
        }

        for (var cell = 1; extendsTo is { } end && cell <= CellsInPanel; cell++)
        {
            finer.Add(SampleAt(double.Lerp(TopAngle, end, (double)cell / CellsInPanel), finer[^1].Value));
        }

        samples = finer;
        angles = [.. samples.Select(sample => sample.Theta)];
        worst = new double[samples.Count];
        for (var i = 0; i < worst.Length; i++)
        {
            worst[i] = Math.Max(samples[i].Value, i > 0 ? worst[i - 1] : 0);
        }
    }

    /// <summary>The terms that are cut need only be small beside what F was before.</summary>
    private Sample SampleAt(double theta, double before)
    {
        var cut = union.CutFor(Tolerance * Math.Max(before, Floor * target));
        var (value, fall) = union.At(noise.FadedBy(scatter.OddsAfter(theta)), theta, cut);
        return new(theta, value, fall);
    }

    private readonly record struct Sample(double Theta, double Value, double Fall);
}
