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
        return ChannelScale.Factor(name, Mean, HasNegative && !HasImaginary && !rows.StatesImaginaryParts, options);
    }

    public FileReport Into(FileReport report, bool isNormalised) =>
        Values == 0 ? report : report with { Estimates = Estimates, MeanPower = Mean, IsNormalised = isNormalised };
}
