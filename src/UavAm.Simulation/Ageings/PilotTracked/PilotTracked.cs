namespace UavAm.Simulation;

/// <summary>
/// A receiver with pilots. A trial is a burst, and one symbol or block at the end of the interval that it starts.
/// </summary>
internal sealed class PilotTracked : ChannelModel, MrcChannel.IReceiver
{
    /// <summary>The receiver divides by the gain that it holds.</summary>
    public override double Expected(Correlation correlation) => 1;

    /// <summary>Least squares gives the gain at the last burst, plus the mean of its pilots' noises.</summary>
    public double Sinr(MrcChannel channel, double timeS, double snr)
    {
        var atBurst = channel.GainAt(timeS - channel.Link.IntervalUs / 1e6);
        var held = atBurst + Math.Sqrt(channel.NoiseAt(atBurst, snr) / channel.Link.PilotSymbols) * channel.Gaussian();
        var gain = channel.GainAt(timeS);
        return gain.Norm() / (channel.NoiseAt(gain, snr) + (gain - held).Norm());
    }

    public override Either<PlanError, ValueList<FlownStep>> BitErrors(
        FlownPlan plan, RunOptions options, bool importance) => importance
        ? InvalidInput.Of(new("the channel", "pilot-tracked", "the paper's for importance sampling"))
        : Fly(plan, options, (link, step) => Simulator.Kernels.Of(new PilotKernel(link, plan.ModeOf(step).Points)));

    public override Either<PlanError, ValueList<FlownStep>> LostBlocks(FlownPlan plan, RunOptions options) =>
        Fly(plan, options, (link, step) => new BlockKernel(link, plan.CurveOf(step)));

    /// <summary>A plan for another receiver is flown with the usual pilots.</summary>
    private static Either<PlanError, ValueList<FlownStep>> Fly(
        FlownPlan plan, RunOptions options, Func<PilotLink, PlanStep, Kernel> kernelOf) =>
        from scenario in Scenario.Create(plan.Document.Scenario.Settings.Under(Ageing.PilotTracked))
        from acf in Autocorrelation.Of(scenario)
        select StepByStep.Fly(plan, options, (index, own) =>
        {
            var step = plan.Document.Steps[index];
            var link = PilotLink.Of(scenario.Settings, acf, plan.RadioOf(step), step.EndS);
            return Runner.Run(kernelOf(link, step), own.MaxSymbols, own)[0];
        });

    /// <summary>No decoder runs: a block is lost by its MCS's error curve.</summary>
    private sealed class BlockKernel(PilotLink link, ErrorCurve curve) : Kernel(BlockFor(64), (Symbols: 1, Rate: 1))
    {
        public override void Run(ref RandomStream stream, int trials, Span<Tally> tallies)
        {
            for (var trial = 0; trial < trials; trial++)
            {
                var (gain, held) = link.Draw(ref stream);
                var sinr = gain.Norm() / (link.NoiseAt(gain) + (held - gain).Norm());
                tallies[0] += Tally.Of(stream.Loses(curve, sinr) ? 1 : 0);
            }
        }
    }
}
