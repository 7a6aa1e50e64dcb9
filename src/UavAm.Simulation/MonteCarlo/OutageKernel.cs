namespace UavAm.Simulation;

/// <summary>
/// A trial is one frame, with one block at each step's end. The channel's error is drawn, and counts as noise over the
/// block. No decoder runs: a block is lost if its SINR is under its mode's.
/// </summary>
/// <param name="plan">A coded plan.</param>
/// <param name="phase">The phase that the antennas have in common.</param>
/// <param name="fadingAt">1 − C² of (3) against age, for what they do not have in common.</param>
internal sealed class OutageKernel<TPhase>(FlownPlan plan, TPhase phase, Func<double, double> fadingAt)
    : Kernel(
        BlockFor(32 * (2 * plan.Document.Steps.Count + phase.StepsIn(plan.Document.Steps[^1].EndS))),
        [.. plan.Document.Steps.Select(_ => (Symbols: 1L, Rate: 1))])
    where TPhase : struct, IPhaseProcess
{
    private readonly double distortion = Distortion.Of(plan.Document.Scenario.Settings).Share;

    private readonly Block[] blocks =
    [
        .. from step in plan.Document.Steps
           select new Block(step.EndS, plan.RadioOf(step), fadingAt(step.EndS), plan.ModeOf(step).MinSinr!.Value),
    ];

    public ValueList<FlownStep> Fly(RunOptions options)
    {
        var runs = Runner.Run(this, options.MaxSymbols, options);
        return [.. plan.Document.Steps.Select((step, index) => new FlownStep(step, plan.BoundOf(step), runs[index]))];
    }

    public override void Run(ref RandomStream stream, int trials, Span<Tally> tallies)
    {
        for (var trial = 0; trial < trials; trial++)
        {
            var process = phase;
            process.Start(ref stream);
            for (var i = 0; i < blocks.Length; i++)
            {
                process.AdvanceTo(blocks[i].AgeS, ref stream);
                tallies[i] += Tally.Of(blocks[i].IsLost(process.Phase, distortion, ref stream) ? 1 : 0);
            }
        }
    }

    private sealed record Block(double AgeS, Radio Radio, double Staleness, double MinSinr)
    {
        /// <summary>Along the estimate, the channel is C (‖h‖ + its error) e^(jθ) plus the fading of (3).</summary>
        public bool IsLost(double theta, double distortion, ref RandomStream stream)
        {
            var correlation = Math.Sqrt(1 - Staleness);
            var expected = correlation * Math.Sqrt(Radio.Gain);
            var before = expected + correlation * Math.Sqrt(Radio.EstimationError) * stream.Gaussian();
            var channel = before * Complex.FromPolarCoordinates(1, theta) + Math.Sqrt(Staleness) * stream.Gaussian();
            var disturbance = (channel - expected).Norm() + distortion * channel.Norm() + 1 / Radio.Snr;
            return expected * expected / disturbance < MinSinr;
        }
    }
}
