namespace UavAm.Model;

/// <summary>Channel estimates h(T_e): one complex gain for each antenna.</summary>
public static class Channel
{
    /// <summary>Case 1 of arXiv:2204.06673, Appendix B.</summary>
    public static ValueList<Complex> Case1 { get; } =
    [
        new(1.5511, 0.1561), new(-0.4685, 0.3031), new(0.8435, -0.3901), new(1.2329, 0.4709),
        new(-0.4971, -1.1352), new(0.1728, 0.2262), new(0.1781, -0.4837), new(-0.5205, 0.6567),
    ];

    /// <summary>Case 2 of arXiv:2204.06673, Appendix B.</summary>
    public static ValueList<Complex> Case2 { get; } =
    [
        new(0.9578, 2.0563), new(-0.7581, 0.5835), new(0.6795, 0.9751), new(0.0877, -0.7482),
        new(1.0159, -0.3314), new(-1.3866, -0.1927), new(-0.1398, 0.7767), new(-0.8541, -0.1965),
    ];

    /// <summary><c>case1</c> or <c>case2</c>, in any letter case.</summary>
    public static Option<ValueList<Complex>> Named(string name) => name?.Trim().ToUpperInvariant() switch
    {
        "CASE1" => Case1,
        "CASE2" => Case2,
        _ => Option<ValueList<Complex>>.None,
    };

    /// <summary>‖h‖², which is all that a plan needs of an estimate; infinity if any part is not finite.</summary>
    public static double Gain(ReadOnlySpan<Complex> estimate)
    {
        var sum = 0.0;
        foreach (var h in estimate)
        {
            sum += h.Real * h.Real + h.Imaginary * h.Imaginary;
        }

        return double.IsNaN(sum) ? double.PositiveInfinity : sum;
    }

    /// <summary>What is wrong with an estimate, if anything.</summary>
    public static IEnumerable<FieldError> Faults(ValueList<Complex> estimate) =>
        IsValid(estimate.Count, Gain(estimate.Span)) ? [] : [Fault(estimate)];

    internal static bool IsValid(int antennas, double gain) =>
        antennas <= Limits.Antennas && gain >= Limits.LeastChannelGain && gain <= Limits.ChannelGain;

    private static FieldError Fault(ValueList<Complex> estimate)
    {
        if (estimate.Count < 1 || estimate.Count > Limits.Antennas)
        {
            var allowed = Invariant($"1 to {Limits.Antennas} antennas");
            return new("channel", Invariant($"{estimate.Count} antennas"), allowed);
        }

        foreach (var (antenna, h) in estimate.Index())
        {
            if (!Complex.IsFinite(h))
            {
                return new(Invariant($"channel[{antenna}]"), Invariant($"[{h.Real}, {h.Imaginary}]"), "finite");
            }
        }

        var range = FieldError.Range(Limits.LeastChannelGain, Limits.ChannelGain);
        var advice = "scale h so that an average antenna has |h|² = 1";
        return FieldError.Of("channel's gain ‖h‖²", Gain(estimate.Span), $"{range}; {advice}");
    }
}
