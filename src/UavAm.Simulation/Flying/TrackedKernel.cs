namespace UavAm.Simulation;

/// <summary>
/// A trial is one whole frame, sent symbol by symbol through a first-order decision-directed loop. Errors are counted
/// in the last tenth of each step. They come in bursts when the loop slips, which is why a frame is one trial.
/// </summary>
internal sealed class TrackedKernel<TPhase> : Kernel
    where TPhase : struct, IPhaseProcess
{
    private const double LoopGain = 1.0 / 64;

    // A longer frame is flown with its symbols further apart, which only makes tracking harder.
    private const double MostSymbols = 1 << 20;

    // The phase is drawn every so many symbols, and is a straight line between.
    private const int SymbolsPerDraw = 64;

    private readonly TPhase fresh;
    private readonly Leg[] legs;
    private readonly int[] symbols;

    public TrackedKernel(TPhase phase, double symbolsPerS, Leg[] legs)
    {
        var flownPerS = Math.Min(symbolsPerS, MostSymbols / legs.Sum(leg => leg.LengthS));
        fresh = phase;
        this.legs = legs;
        symbols = [.. legs.Select(leg => (int)Math.Max(leg.LengthS * flownPerS, 1))];
        Outputs = [.. legs.Select((leg, i) => (Symbols: (symbols[i] + 9L) / 10, leg.Step.Rate))];
    }

    public override int BlockSize => 1;

    public override IReadOnlyList<(long Symbols, int Rate)> Outputs { get; }

    public override void Run(ref Dice dice, int trials, Span<Tally> tallies)
    {
        var process = fresh;
        process.Start(ref dice);
        var trackedPhase = 0.0;
        for (var i = 0; i < legs.Length; i++)
        {
            tallies[i] = Tally.Of(Fly(i, ref process, ref trackedPhase, ref dice));
        }
    }

    /// <summary>The bit errors in the last tenth of one step.</summary>
    private long Fly(int index, ref TPhase process, ref double trackedPhase, ref Dice dice)
    {
        var leg = legs[index];
        var total = symbols[index];
        var firstCounted = total - Outputs[index].Symbols;
        var errors = 0L;
        process.AdvanceTo(leg.Step.StartS, ref dice);
        for (var done = 0; done < total; done += SymbolsPerDraw)
        {
            var count = Math.Min(SymbolsPerDraw, total - done);
            var phaseBefore = process.Phase;
            process.AdvanceTo(double.Lerp(leg.Step.StartS, leg.Step.EndS, (double)(done + count) / total), ref dice);
            for (var n = 0; n < count; n++)
            {
                var phase = double.Lerp(phaseBefore, process.Phase, (n + 1.0) / count);
                var (sent, received) = leg.Send(phase - trackedPhase, ref dice);
                var decided = leg.Slice(received);
                var phaseError = (received * Complex.Conjugate(leg.Fresh.Constellation.Points[decided])).Imaginary;
                trackedPhase += LoopGain * phaseError;
                errors += done + n >= firstCounted ? int.PopCount(sent ^ decided) : 0;
            }
        }

        return errors;
    }
}
