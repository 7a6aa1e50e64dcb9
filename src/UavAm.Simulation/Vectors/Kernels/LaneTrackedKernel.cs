namespace UavAm.Simulation;

/// <summary>
/// <see cref="TrackedKernel{TPhase}"/> with a frame in each lane. A batch has a row of lanes for each symbol between
/// two draws of the phase. Noise is the same in all directions, so it is added to all rows first, and turns with them.
/// </summary>
internal sealed class LaneTrackedKernel<TF, TW, TPhase>(TPhase phase, Tracker tracker)
    : Kernel(Frames, tracker.Outputs)
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
    where TPhase : struct, IPhaseProcess
{
    private const int Frames = LaneNoise<TF, TW>.Streams;

    private readonly LaneLink<TF, TW>[] links = LaneLink<TF, TW>.Fresh(tracker.Trials.Select(each => each.StepTrials));

    public override void Run(ref RandomStream stream, int trials, Span<Tally> tallies)
    {
        Span<byte> stack = stackalloc byte[Batch<TF, TW>.BytesFor(Frames * Tracker.SymbolsPerDraw)];
        var noise = new LaneNoise<TF, TW>(ref stream, stackalloc uint[LaneNoise<TF, TW>.StateWords]);
        var loops = new LaneLoops<TF, TW>(Frames);
        var processes = Enumerable.Repeat(phase, trials).ToArray();
        foreach (ref var process in processes.AsSpan())
        {
            process.Start(ref stream);
        }

        foreach (var (index, ofStep) in tracker.Trials.Index())
        {
            var errors = Fly(ofStep, links[index], processes, loops, stack, ref noise, ref stream);
            tallies[index] = errors.Aggregate(default(Tally), (sum, ofFrame) => sum + Tally.Of(ofFrame));
        }
    }

    /// <summary>Each frame's bit errors in the last tenth of one step.</summary>
    private static long[] Fly(
        Tracker.TrackedStep ofStep,
        LaneLink<TF, TW> link,
        Span<TPhase> processes,
        LaneLoops<TF, TW> loops,
        Span<byte> stack,
        ref LaneNoise<TF, TW> noise,
        ref RandomStream stream)
    {
        var errors = new long[processes.Length];
        foreach (ref var process in processes)
        {
            process.AdvanceTo(ofStep.AgeAfterS(0), ref stream);
        }

        for (var done = 0; done < ofStep.Symbols; done += Tracker.SymbolsPerDraw)
        {
            var rows = Math.Min(Tracker.SymbolsPerDraw, ofStep.Symbols - done);
            for (var frame = 0; frame < processes.Length; frame++)
            {
                var phaseBefore = processes[frame].Phase;
                processes[frame].AdvanceTo(ofStep.AgeAfterS(done + rows), ref stream);
                loops.SetChannel(frame, phaseBefore, perSymbol: (processes[frame].Phase - phaseBefore) / rows);
            }

            var batch = new Batch<TF, TW>(stack, rows * Frames);
            var sent = batch.Words();
            var received = batch.Points();
            var decided = batch.Words();
            link.Send(ref noise, sent, batch.Floats(), received);
            loops.Receive(link.Shape, rows, received, decided);
            for (var row = Math.Max(ofStep.FirstCounted - done, 0); row < rows; row++)
            {
                AddErrors(link.Shape, sent.AsWords()[(row * Frames)..], decided.AsWords()[(row * Frames)..], errors);
            }
        }

        return errors;
    }

    private static void AddErrors(LaneShape<TF, TW> shape, Span<uint> sent, Span<uint> decided, long[] errors)
    {
        for (var frame = 0; frame < errors.Length; frame++)
        {
            errors[frame] += int.PopCount(shape.LabelOf(sent[frame]) ^ shape.LabelOf(decided[frame]));
        }
    }
}
