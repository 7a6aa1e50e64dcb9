namespace UavAm.Simulation;

/// <summary>
/// A trial is one wobble, with one symbol at each step's end, detected by (9) with the stale estimate.
/// </summary>
internal sealed class UntrackedKernel(Wobble wobble, Leg[] legs) : Kernel
{
    public override int BlockSize { get; } =
        BlockFor(32 * (2 * legs.Length + WobbleProcess.StepsIn(wobble, legs[^1].Step.EndS)));

    public override IReadOnlyList<(long Symbols, int Rate)> Outputs { get; } =
        [.. legs.Select(leg => (Symbols: 1L, leg.Step.Rate))];

    public override void Run(ref Dice dice, int trials, Span<Tally> tallies)
    {
        for (var trial = 0; trial < trials; trial++)
        {
            var process = new WobbleProcess(wobble, ref dice);
            for (var i = 0; i < legs.Length; i++)
            {
                var leg = legs[i];
                process.AdvanceTo(leg.Step.EndS, ref dice);
                var (sent, received) = leg.Send(process.Phase, ref dice);

                // (9) expects the points to have shrunk by C.
                var correlation = Math.Max(leg.Planned.Amplitude / leg.Fresh.Amplitude, 1e-12);
                tallies[i] += Tally.Between(sent, leg.Slice(received / correlation));
            }
        }
    }
}
