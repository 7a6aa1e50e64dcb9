using static UavAm.Certify.Elementary;

namespace UavAm.Certify;

/// <summary>The figures that follow from a scenario and its steps.</summary>
internal sealed class FrameFigures
{
    public FrameFigures(PlanDocument plan, Clock clock, Alphabet alphabet)
    {
        var steps = plan.Steps;
        var last = steps.MaxBy(step => step.EndS);
        var endS = clock.FixedEndS ?? Math.Max(last.EndS, plan.EndS.GetValueOrDefault());
        var bits = Interval.Sum(steps, step => alphabet.RateOf(Alphabet.ModeOf(step)) * LengthS(step));
        var energy = Interval.Sum(steps, step => FromDecibels(step.PowerDbm) * LengthS(step));

        FinalRate = last.Rate;
        TransmitTimeS = Interval.Exact(endS) - steps.Min(step => step.StartS);
        EndSlackS = clock.SlackS(endS);
        FrameS = clock.EstimationS + endS;
        AverageRate = bits / FrameS; // (2)
        SteppedMeanDbm = ToDecibels(energy / Interval.Sum(steps, LengthS));

        var link = plan.Scenario.Settings;
        var pilotsJ = Link.EstimationDrawnW(link) * clock.EstimationS;
        var stepsJ = energy / 1e3 / link.AmplifierEfficiency;
        DrawnW = (pilotsJ + stepsJ) / FrameS + link.CircuitPowerW;
        ThroughputMbps = AverageRate * Link.DataRateMhz(link);
        EnergyNjPerBit = 1e3 * DrawnW / ThroughputMbps;
    }

    public int FinalRate { get; }

    public Interval TransmitTimeS { get; }

    /// <summary>How far another program's end of the frame may lie from the checker's.</summary>
    public double EndSlackS { get; }

    public Interval FrameS { get; }

    public Interval AverageRate { get; }

    public Interval SteppedMeanDbm { get; }

    public Interval ThroughputMbps { get; }

    public Interval DrawnW { get; }

    public Interval EnergyNjPerBit { get; }

    private static Interval LengthS(PlanStep step) => Interval.Exact(step.EndS) - step.StartS;
}
