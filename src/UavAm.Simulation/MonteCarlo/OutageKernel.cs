namespace UavAm.Simulation;

/// <summary>
/// A trial is one frame, with one block at each step's end. The channel's error is drawn, and counts as noise over the
/// block. No decoder runs: a block is lost by its MCS's error curve.
/// </summary>
/// <param name="plan">A coded plan.</param>
/// <param name="phase">The phase that the antennas have in common.</param>
/// <param name="rays">The rays through which that phase's move takes them.</param>
/// <param name="fadingAt">1 − C² of (3) against age, for fading that no move causes.</param>
/// <param name="receiver">Says at what magnitude it expects the channel.</param>
internal sealed class OutageKernel<TPhase>(
    FlownPlan plan, TPhase phase, OpposedRays rays, Func<double, double> fadingAt, ChannelModel receiver)
    : Kernel(
        BlockFor(32 * (2 * plan.Document.Steps.Count + phase.StepsIn(plan.Document.Steps[^1].EndS))),
        [.. plan.Document.Steps.Select(_ => (Symbols: 1L, Rate: 1))])
    where TPhase : struct, IPhaseProcess
{
    private readonly double distortion = Distortion.Of(plan.Document.Scenario.Settings).Share;

    private readonly Block[] blocks =
    [
        .. from step in plan.Document.Steps
           let faded = Math.Min(fadingAt(step.EndS), Math.BitDecrement(1))
           let expected = receiver.Expected(Correlation.FromLoss(faded))
           select new Block(step.EndS, plan.RadioOf(step), faded / (1 - faded), expected, plan.CurveOf(step)),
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
                var moved = rays.WhollyTurned(process.Move, blocks[i].DrawGain(ref stream), stream.Gaussian());
                var turned = moved * Complex.FromPolarCoordinates(1, process.Phase - process.Move);
                tallies[i] += Tally.Of(blocks[i].IsLost(turned, distortion, ref stream) ? 1 : 0);
            }
        }
    }

    private sealed record Block(double AgeS, Radio Radio, double Odds, double Expected, ErrorCurve Curve)
    {
        /// <summary>The true gain at the estimate: ‖h‖ plus its error.</summary>
        public Complex DrawGain(ref RandomStream stream) =>
            Math.Sqrt(Radio.Gain) + Math.Sqrt(Radio.EstimationError) * stream.Gaussian();

        /// <summary>
        /// Over its expected magnitude, the channel is that gain after the turn, plus fading of L/C².
        /// </summary>
        public bool IsLost(Complex turned, double distortion, ref RandomStream stream)
        {
            var expected = Expected * Math.Sqrt(Radio.Gain);
            var channel = Expected * (turned + Math.Sqrt(Odds) * stream.Gaussian());
            var disturbance = (channel - expected).Norm() + distortion * channel.Norm() + 1 / Radio.Snr;
            return stream.Loses(Curve, sinr: expected * expected / disturbance);
        }
    }
}
