namespace UavAm.Model;

/// <summary>One frame: which rate and power until when, and when to estimate again.</summary>
public sealed record Plan
{
    internal Plan(Scenario scenario) => Scenario = scenario;

    /// <summary>The link that was planned.</summary>
    public Scenario Scenario { get; }

    /// <summary>γ at maximum power.</summary>
    public double SnrDb { get; internal init; }

    /// <summary>R_max, the highest allowed rate that a fresh estimate carries.</summary>
    public int MaxRate => Thresholds[^1].Rate;

    /// <summary>The allowed rates that a fresh estimate carries, in rising order.</summary>
    public ValueList<RateThreshold> Thresholds { get; internal init; }

    /// <summary>T_c, from the first step to the end of the frame, any silence included.</summary>
    public double TransmitTimeS { get; internal init; }

    /// <summary>The whole frame: estimation, delay and transmission.</summary>
    public double FrameS { get; internal init; }

    /// <summary>The last rate sent.</summary>
    public int FinalRate => Steps[^1].Rate;

    /// <summary>R_ave of (2), in bits per symbol.</summary>
    public double AverageRate { get; internal init; }

    /// <summary>What to send, in order of age.</summary>
    public ValueList<PlanStep> Steps { get; internal init; }

    /// <summary>The three mean powers.</summary>
    public MeanPower Power { get; internal init; }

    /// <summary>The plan as a checker or an encoder takes it.</summary>
    public PlanDocument Document => new(Scenario, Steps)
    {
        AverageRate = AverageRate,
        FrameS = FrameS,
        SteppedMeanDbm = Power.SteppedDbm,
        Further = FurtherClaims.Of(this),
    };
}
