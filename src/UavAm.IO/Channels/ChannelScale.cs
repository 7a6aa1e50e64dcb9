namespace UavAm.IO;

/// <summary>The guard on channel estimates, from a file or an array, that are more likely something else.</summary>
public static class ChannelScale
{
    // A deep fade of a few antennas can go far under 1. No fading goes far over it.
    private const double MostDb = 15;
    private const double LeastDb = -30;

    /// <summary>The factor for the values, or why they are in doubt.</summary>
    /// <param name="name">What messages call them.</param>
    /// <param name="meanPower">Their mean |h|².</param>
    /// <param name="areSignedReals">Whether they are real numbers, and some are negative.</param>
    /// <param name="options">Whether to normalise them, or to keep their scale.</param>
    public static Either<PlanError, double> Of(
        string name, double meanPower, bool areSignedReals, ChannelOptions options) =>
        InvalidInput.Or(options.Faults(), () => options).Bind(valid =>
            BadFileException.Catch<double>(name, () => Factor(name, meanPower, areSignedReals, valid)));

    internal static double Factor(string name, double meanPower, bool areSignedReals, ChannelOptions options)
    {
        if (options.KeepScale)
        {
            return 1;
        }

        if (areSignedReals)
        {
            const string What = "of real gains, some of them negative, as values in dB are";
            const string Allowed = "linear: give 10^(dB/20), or take them as they are with `keep_scale`";
            throw new BadFileException(name, What, Allowed);
        }

        return options.Normalise ? ToOne(name, meanPower) : Unscaled(name, meanPower);
    }

    private static double ToOne(string name, double meanPower) => double.IsNormal(meanPower)
        ? 1 / Math.Sqrt(meanPower)
        : throw new BadFileException(
            $"{name}: the mean |h|²", Invariant($"{meanPower}"), "from 1e-307 to 1e307, for `normalise`");

    private static double Unscaled(string name, double meanPower)
    {
        var decibels = Decibels.FromRatio(meanPower);
        if (decibels is >= LeastDb and <= MostDb)
        {
            return 1;
        }

        var cause = decibels < 0 ? "the path loss were left in" : "the samples were unscaled";
        var what = Invariant($"{meanPower:g4}, as if {cause}");
        var range = Invariant($"from {LeastDb} to +{MostDb} dB");
        var allowed = $"{range}: scale it to 1 with `normalise`, or take it as it is with `keep_scale`";
        throw new BadFileException($"{name}: the mean |h|²", what, allowed);
    }
}
