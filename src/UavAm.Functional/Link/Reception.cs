namespace UavAm.Functional;

/// <summary>The two numbers on which the bound, and the error rate of (9), depend. The default is no signal.</summary>
public readonly record struct Reception
{
    internal const double MostSnrDb = 400;

    internal Reception(double signal, double smear)
    {
        Signal = signal;
        Smear = smear;
    }

    /// <summary>a = γ‖h‖²C², the power that arrives through the known part of the channel.</summary>
    public double Signal { get; }

    /// <summary>b = γ(1 − C²(1 − ε)), the noise that a symbol of energy 1 adds through the unknown part.</summary>
    public double Smear { get; }

    /// <summary>From γ for each antenna, ‖h‖², C and ε.</summary>
    public static Either<PlanError, Reception> Create(
        double snrDb, double channelGain, Correlation correlation, double estimationError)
    {
        FieldError[] faults =
        [
            .. FieldError.Outside("snr_db", snrDb, -MostSnrDb, MostSnrDb),
            .. FieldError.Outside("channel_gain", channelGain, Limits.LeastChannelGain, Limits.ChannelGain),
            .. FieldError.Outside("estimation_error", estimationError, 0, 1),
        ];
        var radio = new Radio(Decibels.ToRatio(snrDb), channelGain, estimationError);
        return InvalidInput.Or(faults, () => radio.At(correlation.Loss));
    }

    /// <summary>σ² of (8), for a symbol of energy |s|².</summary>
    internal double NoiseVariance(double energy) => Smear * energy + 1;
}
