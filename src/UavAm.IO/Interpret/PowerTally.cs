namespace UavAm.IO;

/// <summary>The running mean of |h|², and what it shows about the file.</summary>
/// <param name="Estimates">Estimates so far.</param>
/// <param name="Values">Their antennas, together.</param>
/// <param name="Power">The sum of their |h|².</param>
/// <param name="HasNegative">Whether any has a real part below 0.</param>
/// <param name="HasImaginary">Whether any has an imaginary part.</param>
internal readonly record struct PowerTally(
    long Estimates, long Values, double Power, bool HasNegative, bool HasImaginary)
{
    // A deep fade of a few antennas can go far under 1. No fading goes far over it.
    private const double MostDb = 15;
    private const double LeastDb = -30;

    private double Mean => Power / Values;

    public static ValueList<Complex> Scaled(Complex[] estimate, double scale) =>
        ValueList.Create<Complex>(scale == 1 ? estimate : Array.ConvertAll(estimate, value => value * scale));

    public PowerTally With(Complex[] estimate)
    {
        var power = 0.0;
        var hasNegative = HasNegative;
        var hasImaginary = HasImaginary;
        foreach (var value in estimate)
        {
            power += value.Real * value.Real + value.Imaginary * value.Imaginary;
            hasNegative |= value.Real < 0;
            hasImaginary |= value.Imaginary != 0;
        }

        return new(Estimates + 1, Values + estimate.Length, Power + power, hasNegative, hasImaginary);
    }

    /// <summary>The factor for the file's values; or why they are more likely something else than gains.</summary>
    public double Scale(string name, EstimateRows rows, ChannelOptions options)
    {
        if (options.KeepScale || Values == 0)
        {
            return 1;
        }

        BadFileException.ThrowAny(rows.Doubt);
        if (HasNegative && !HasImaginary && !rows.StatesImaginaryParts)
        {
            const string What = "of real gains, some of them negative, as values in dB are";
            const string Allowed = "linear: give 10^(dB/20), or take them as they are with --keep-scale";
            throw new BadFileException(name, What, Allowed);
        }

        return options.Normalise ? ScaleToOne(name) : Unscaled(name);
    }

    public FileReport Into(FileReport report, bool isNormalised) =>
        Values == 0 ? report : report with { Estimates = Estimates, MeanPower = Mean, IsNormalised = isNormalised };

    private double ScaleToOne(string name) => double.IsNormal(Mean)
        ? 1 / Math.Sqrt(Mean)
        : throw new BadFileException(
            $"{name}: the mean |h|²", Invariant($"{Mean}"), "from 1e-307 to 1e307, for --normalise");

    private double Unscaled(string name)
    {
        var decibels = Decibels.FromRatio(Mean);
        if (decibels is >= LeastDb and <= MostDb)
        {
            return 1;
        }

        var cause = decibels < 0 ? "the path loss were left in" : "the samples were unscaled";
        var what = Invariant($"{Mean:g4}, as if {cause}");
        var range = Invariant($"from {LeastDb} to +{MostDb} dB");
        var allowed = $"{range}: scale it to 1 with --normalise, or take it as it is with --keep-scale";
        throw new BadFileException($"{name}: the mean |h|²", what, allowed);
    }
}
