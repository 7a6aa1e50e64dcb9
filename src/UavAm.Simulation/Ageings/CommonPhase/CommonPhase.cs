namespace UavAm.Simulation;

/// <summary>
/// One phase turns all antennas together (erratum 10), and the same move fades each. The phase runs through the
/// frame, so a trial is a whole frame. The tracker meets the turn alone.
/// </summary>
internal sealed class CommonPhase : ChannelModel, MrcChannel.IReceiver
{
    private const double MostWobbleSteps = 1e6;

    /// <summary>With a number of frames the receiver tracks the phase, and without one it does not.</summary>
    public static Either<PlanError, ValueList<FlownStep>> Fly(FlownPlan plan, long? frames, RunOptions options)
    {
        var settings = plan.Document.Scenario.Settings;
        if (settings.Acf == AcfKind.Drift)
        {
            return Fly(plan, new DriftProcess(DriftCurve.Of(settings, PhaseBand.StalenessOf)), frames, options);
        }

        if (settings.Acf != AcfKind.Wobble)
        {
            var given = settings.Acf.ToString().ToLowerInvariant();
            return InvalidInput.Of(new("acf", given, "wobble or drift, whose phase the common-phase model draws"));
        }

        var wobble = new WobbleProcess(Wobble.Of(settings));
        var endS = plan.Document.Steps[^1].EndS;
        const string Allowed = "within 31,250 time constants of the wobble for the common-phase model";
        return wobble.StepsIn(endS) > MostWobbleSteps
            ? InvalidInput.Of(FieldError.Of("the last step's end_s", endS, Allowed))
            : Fly(plan, wobble, frames, options);
    }

    /// <summary>The same with the motion's phase from elsewhere.</summary>
    public static Either<PlanError, ValueList<FlownStep>> Fly<TPhase>(
        FlownPlan plan, TPhase phase, long? frames, RunOptions options)
        where TPhase : struct, IPhaseProcess
    {
        var linewidthHz = plan.Document.Scenario.Settings.LinewidthHz;
        return linewidthHz > 0
            ? Run(plan, new OscillatorProcess<TPhase>(phase, linewidthHz), frames, options)
            : Run(plan, phase, frames, options);
    }

    /// <summary>A turn leaves the points' magnitude as it was.</summary>
    public override double Expected(Correlation correlation) => 1;

    /// <summary>The receiver holds the estimate's gain, so all that the channel has changed by is noise.</summary>
    public double Sinr(MrcChannel channel, double timeS, double snr)
    {
        var held = channel.Estimated;
        var gain = channel.GainAt(timeS);
        return held * held / (channel.NoiseAt(gain, snr) + (gain - held).Norm());
    }

    public override Either<PlanError, ValueList<FlownStep>> BitErrors(
        FlownPlan plan, RunOptions options, bool importance) => importance
        ? InvalidInput.Of(new("the channel", "a common phase", "the paper's for importance sampling"))
        : Fly(plan, frames: null, options);

    public override Either<PlanError, ValueList<FlownStep>> LostBlocks(FlownPlan plan, RunOptions options) =>
        Fly(plan, frames: null, options);

    private static Either<PlanError, ValueList<FlownStep>> Run<TPhase>(
        FlownPlan plan, TPhase phase, long? frames, RunOptions options)
        where TPhase : struct, IPhaseProcess
    {
        var rays = OpposedRays.Of(plan.Document.Scenario.Settings);
        if (plan.Document.Scenario.IsCoded)
        {
            return frames is null
                ? new OutageKernel<TPhase>(plan, phase, rays, fadingAt: _ => 0, new CommonPhase()).Fly(options)
                : InvalidInput.Of(new("the plan", "coded", "uncoded for a phase tracker"));
        }

        var steps = StepTrials.AllOf(plan);
        var symbolsPerS = plan.Document.Scenario.Settings.BandwidthMhz * 1e6;
        var kernel = frames is null
            ? Simulator.Kernels.Untracked(phase, steps, rays)
            : Simulator.Kernels.Tracked(phase, new(steps, symbolsPerS));
        var estimates = Runner.Run(kernel, frames ?? options.MaxSymbols, options);
        return ValueList.Create<FlownStep>([.. steps.Select((trials, index) => trials.Flown(estimates[index]))]);
    }
}
