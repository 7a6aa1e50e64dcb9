namespace UavAm.Model;

/// <summary>What Gray square QAM carries in Gaussian noise when each bit is decoded by itself.</summary>
internal static class Capacity
{
    private const double ResolutionDb = 1e-6;

    // The trapezoid rule converges geometrically on a Gaussian times a smooth function. The step is in deviations.
    private const double Step = 0.25;
    private const int StepsEachSide = 26;

    /// <summary>The SINR at which the capacity is a share of an even number of bits, by bisection.</summary>
    public static double SinrDbFor(int bits, double codeRate)
    {
        var lowDb = -20.0;
        var highDb = 40.0;
        while (highDb - lowDb > ResolutionDb)
        {
            var middleDb = (lowDb + highDb) / 2;
            if (Bitwise(bits, middleDb).Mean < bits * codeRate)
            {
                lowDb = middleDb;
            }
            else
            {
                highDb = middleDb;
            }
        }

        return (lowDb + highDb) / 2;
    }

    /// <summary>The two axes are alike, and so are an axis's two halves.</summary>
    public static Information Bitwise(int bits, double sinrDb)
    {
        var levels = 1 << (bits / 2);
        var meanEnergy = 2 * (levels * levels - 1) / 3.0; // with the levels 2 apart
        var spacing = 2 / Math.Sqrt(meanEnergy / Decibels.ToRatio(sinrDb) / 2); // in deviations of the noise
        var lost = 0.0;
        var lost2 = 0.0;
        for (var sent = 0; sent < levels / 2; sent++)
        {
            for (var i = -StepsEachSide; i <= StepsEachSide; i++)
            {
                var noise = i * Step;
                var chance = Step * Bell(noise) / Math.Sqrt(Math.Tau) / (levels / 2);
                var here = BitsLost(levels, spacing, sent, noise);
                lost += chance * here;
                lost2 += chance * here * here;
            }
        }

        return new(Mean: bits - 2 * lost, Variance: Math.Max(2 * (lost2 - lost * lost), 0));
    }

    /// <summary>For each bit: log₂ of the likelihood of all levels over that of those with the sent bit.</summary>
    private static double BitsLost(int levels, double spacing, int sent, double noise)
    {
        Span<double> likelihoods = stackalloc double[levels];
        var all = 0.0;
        for (var level = 0; level < levels; level++)
        {
            likelihoods[level] = Bell((sent - level) * spacing + noise);
            all += likelihoods[level];
        }

        var lost = 0.0;
        for (var bit = 1; bit < levels; bit *= 2)
        {
            var agreeing = 0.0;
            for (var level = 0; level < levels; level++)
            {
                var flipped = (level ^ sent) ^ ((level ^ sent) >> 1); // where their Gray labels differ
                agreeing += (flipped & bit) == 0 ? likelihoods[level] : 0;
            }

            lost += Math.Log2(all / agreeing);
        }

        return lost;
    }

    private static double Bell(double x) => Math.Exp(-x * x / 2);

    /// <summary>The bits that one symbol carries: I, the capacity, and V, the dispersion.</summary>
    public readonly record struct Information(double Mean, double Variance);
}
