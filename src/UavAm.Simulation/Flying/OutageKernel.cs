namespace UavAm.Simulation;

/// <summary>
/// A trial is one frame, with one block at each step's end. The channel's error is drawn, and counts as noise over the
/// block. No decoder runs: a block is lost if its SINR is under its mode's.
/// </summary>
/// <param name="phase">The common phase, or none under (3).</param>
/// <param name="plan">A coded plan.</param>
internal sealed class OutageKernel<TPhase>(TPhase? phase, FlownPlan plan) : Kernel
    where TPhase : struct, IPhaseProcess
{
    private readonly Block[] blocks =
    [
        .. from each in plan.Document.Steps.Index()
           let loss = phase is null ? plan.Acf.WorstAt(each.Item.EndS).Loss : 0
           select new Block(each.Item.EndS, plan.RadioOf(each.Item), loss, plan.MinSinrOf(each.Index)),
    ];

    public override int BlockSize =>
        BlockFor(32 * (2 * blocks.Length + (phase?.StepsIn(blocks[^1].AgeS) ?? 0)));

    public override IReadOnlyList<(long Symbols, int Rate)> Outputs => field ??= [.. blocks.Select(_ => (1L, 1))];

    public override void Run(ref Dice dice, int trials, Span<Tally> tallies)
    {
        for (var trial = 0; trial < trials; trial++)
        {
            var process = phase.GetValueOrDefault();
            if (phase is not null)
            {
                process.Start(ref dice);
            }

            for (var i = 0; i < blocks.Length; i++)
            {
                if (phase is not null)
                {
                    process.AdvanceTo(blocks[i].AgeS, ref dice);
                }

                tallies[i] += Tally.Of(blocks[i].IsLost(process.Phase, ref dice) ? 1 : 0);
            }
        }
    }

    private sealed record Block(double AgeS, Radio Radio, double Loss, double MinSinr)
    {
        /// <summary>Along the estimate, the channel is C (‖h‖ + its error) e^(jθ) plus the fading of (3).</summary>
        public bool IsLost(double theta, ref Dice dice)
        {
            var correlation = Math.Sqrt(1 - Loss);
            var expected = correlation * Math.Sqrt(Radio.Gain);
            var before = expected + correlation * Math.Sqrt(Radio.EstimationError) * dice.Gaussian();
            var channel = before * Complex.FromPolarCoordinates(1, theta) + Math.Sqrt(Loss) * dice.Gaussian();
            var sinr = expected * expected / ((channel - expected).Norm() + 1 / Radio.Snr);
            return sinr < MinSinr;
        }
    }
}
