namespace UavAm.Simulation;

/// <summary>Each antenna fades on its own, by (3). The steps then have nothing in common.</summary>
internal sealed class IndependentFading : ChannelModel
{
    /// <summary>(9) expects the points to have shrunk by C.</summary>
    public override double Expected(Correlation correlation) => Math.Max(correlation.Value, 1e-12);

    public override Either<PlanError, ValueList<FlownStep>> BitErrors(
        FlownPlan plan, RunOptions options, bool importance)
    {
        var steps = StepTrials.AllOf(plan);
        return StepByStep.Fly(plan, options, (step, own) => importance
            ? Simulator.RunImportance(steps[step].Planned, own).Sure()
            : Simulator.Run(steps[step].Planned, Detector.SubOptimum, own).Sure());
    }

    public override Either<PlanError, ValueList<FlownStep>> LostBlocks(FlownPlan plan, RunOptions options) =>
        new OutageKernel<NoPhase>(plan, phase: default, rays: default, ageS => plan.Acf.WorstAt(ageS).Loss, this)
            .Fly(options);

    /// <summary>The receiver of (3) tracks what the antennas' phases have in common.</summary>
    private readonly struct NoPhase : IPhaseProcess
    {
        public double Phase => 0;

        public double Move => 0;

        public void Start(ref RandomStream stream)
        {
        }

        public void AdvanceTo(double laterS, ref RandomStream stream)
        {
        }

        public double StepsIn(double seconds) => 0;
    }
}
