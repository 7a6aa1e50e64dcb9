namespace UavAm.Simulation;

/// <summary>
/// How a frame is sent, symbol by symbol, through a first-order decision-directed loop. Errors are counted in the last
/// tenth of each step. They come in bursts when the loop slips, which is why a whole frame is one trial.
/// </summary>
internal sealed class Tracker
{
    public const double LoopGain = 1.0 / 64;

    /// <summary>The phase is drawn every so many symbols, and is a straight line between.</summary>
    public const int SymbolsPerDraw = 64;

    // A longer frame is flown with its symbols further apart, which only makes tracking harder.
    private const double MostSymbols = 1 << 20;

    public Tracker(StepTrials[] steps, double symbolsPerS)
    {
        var flownPerS = Math.Min(symbolsPerS, MostSymbols / steps.Sum(trials => trials.LengthS));
        Trials = [.. steps.Select(trials => new TrackedStep(trials, (int)Math.Max(trials.LengthS * flownPerS, 1)))];
        Outputs = [.. Trials.Select(each => ((long)each.Symbols - each.FirstCounted, each.StepTrials.Step.Rate))];
    }

    public TrackedStep[] Trials { get; }

    public (long Symbols, int Rate)[] Outputs { get; }

    /// <summary>A step, and how many symbols the tracker is sent in it.</summary>
    public sealed record TrackedStep(StepTrials StepTrials, int Symbols)
    {
        /// <summary>The first symbol of the last tenth.</summary>
        public int FirstCounted => Symbols - (Symbols + 9) / 10;

        public double AgeAfterS(int symbols) =>
            double.Lerp(StepTrials.Step.StartS, StepTrials.Step.EndS, (double)symbols / Symbols);
    }
}
