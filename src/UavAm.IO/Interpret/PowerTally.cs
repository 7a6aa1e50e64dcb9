using System.Numerics;

namespace UavAm.IO;

/// <summary>The running mean of |h|², and what it suggests about the file.</summary>
/// <param name="Estimates">Estimates so far.</param>
/// <param name="Values">Their antennas, together.</param>
/// <param name="Power">The sum of their |h|².</param>
/// <param name="Negatives">How many of them are real and below 0.</param>
internal readonly record struct PowerTally(long Estimates, long Values, double Power, long Negatives)
{
    private const double PlausibleDb = 15;

    public static PowerTally None => default;

    private double Mean => Power / Values;

    public static ValueList<Complex> Scaled(Complex[] estimate, double scale) =>
        ValueList.Create<Complex>(scale == 1 ? estimate : Array.ConvertAll(estimate, value => value * scale));

    public PowerTally With(Complex[] estimate)
    {
        var negatives = 0;
        var power = 0.0;
        foreach (var value in estimate)
        {
            power += value.Real * value.Real + value.Imaginary * value.Imaginary;
            negatives += value is { Real: < 0, Imaginary: 0 } ? 1 : 0;
        }

        return new(Estimates + 1, Values + estimate.Length, Power + power, Negatives + negatives);
    }

    public Either<PlanError, double> ScaleToOne(string name) => double.IsNormal(Mean)
        ? 1 / Math.Sqrt(Mean)
        : InvalidInput.Of(FieldError.Of($"{name}: the mean |h|²", Mean, "from 1e-307 to 1e307, for --normalise"));

    public FileReport Into(FileReport report, bool isNormalised) => Values == 0 ? report : report with
    {
        Estimates = Estimates,
        MeanPower = Mean,
        IsNormalised = isNormalised,
        Warnings = [.. report.Warnings, .. Warnings(report.Name, isNormalised)],
    };

    private IEnumerable<string> Warnings(string name, bool isNormalised)
    {
        if (Negatives == Values)
        {
            yield return $"every value of {name} is real and negative, as decibels are. They are read as amplitudes: "
                + "if they are in dB, give 10^(dB/20).";
        }

        var decibels = 10 * Math.Log10(Mean);
        if (!isNormalised && Mean > 0 && Math.Abs(decibels) > PlausibleDb)
        {
            var cause = decibels < 0
                ? "the path loss may be left in, and the link budget counts it again"
                : "the samples may be unscaled, and the plan far too hopeful";
            var size = Invariant($"Its mean |h|² is {decibels:+0.0;-0.0} dB from 1");
            yield return $"the scale of {name} is unusual. {size}: {cause}. --normalise scales it to 1.";
        }
    }
}
