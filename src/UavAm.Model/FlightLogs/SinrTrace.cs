namespace UavAm.Model;

/// <summary>An SINR against time, joined by straight lines.</summary>
public sealed class SinrTrace
{
    private SinrTrace(ValueList<(double TimeS, double SinrDb)> samples) => Samples = samples;

    /// <summary>The most samples in a trace.</summary>
    public static int MostSamples => 20_000_000;

    /// <summary>At least two, in order of time. Two may share a time, which makes a step.</summary>
    public ValueList<(double TimeS, double SinrDb)> Samples { get; }

    /// <summary>The trace, or the first sample that is out of order or out of range.</summary>
    public static Either<PlanError, SinrTrace> Create(ValueList<(double TimeS, double SinrDb)> samples)
    {
        var ofSamples = samples.SelectMany((sample, i) =>
            IsValid(sample, samples[Math.Max(i - 1, 0)].TimeS)
                ? []
                : Faults(Invariant($"sample {i}"), sample, samples[Math.Max(i - 1, 0)].TimeS));
        var faults = FieldError.Outside("the number of samples", samples.Count, 2, MostSamples).Concat(ofSamples);
        return InvalidInput.Or(faults.Take(1), () => new SinrTrace(samples));
    }

    internal static bool IsValid((double TimeS, double SinrDb) sample, double beforeS) =>
        sample.TimeS >= beforeS && Math.Abs(sample.TimeS) <= 1e10 && Math.Abs(sample.SinrDb) <= 100;

    internal static IEnumerable<FieldError> Faults(string place, (double TimeS, double SinrDb) sample, double beforeS)
    {
        var rising = Invariant($"at least the one before, {beforeS}: a count of slots must not wrap");
        return
        [
            .. FieldError.Outside($"{place}: the time in s", sample.TimeS, -1e10, 1e10),
            .. FieldError.Outside($"{place}: the SINR in dB", sample.SinrDb, -100, 100),
            FieldError.Of($"{place}: the time in s", sample.TimeS, rising),
        ];
    }
}
