namespace UavAm.Certify;

/// <summary>The costly enclosures of a scenario, on one budget: the bound, and the worst correlation so far.</summary>
internal sealed class Evidence(ScenarioSettings settings, Alphabet alphabet, AgeingModel model, Budget budget)
{
    // This decides how narrow an answer is, never whether it is true.
    private const double SlotTolerance = 1e-5;

    public ScenarioSettings Settings => settings;

    public Alphabet Alphabet => alphabet;

    public AgeingModel Model => model;

    public Criterion Bound { get; } =
        alphabet.IsCoded ? model.LostBlocks(alphabet, budget) : model.BitErrors(alphabet, budget);

    public Envelope Envelope { get; } = new(model.Curve(budget), budget);

    public Budget Budget => budget;

    /// <summary>No safe step of a mode, at a power or any lower one, ends after this age.</summary>
    public double LatestEndS(int mode, double powerDbm, Clock clock)
    {
        var isCostly = alphabet.IsCoded || settings is { Ageing: Ageing.PilotTracked, HasScatter: true };
        var failingS = isCostly && clock.SlotUs is { } slotUs
            ? FailingSlotS(mode, powerDbm, slotUs / 1e6, clock.LatestS)
            : Envelope.SurelyReachedS(Bound.SurelyFailingStaleness(mode, powerDbm), clock.LatestS);

        // The slots allow a little slack, but the bound allows none.
        return Math.Min(clock.LatestUpTo(failingS), failingS);
    }

    /// <summary>
    /// An age just before a slot's boundary, at which a mode surely fails; or the limit. A bound is costly only where
    /// it is near its threshold, and few boundaries are.
    /// </summary>
    private double FailingSlotS(int mode, double powerDbm, double slotS, double limitS)
    {
        var notSure = 0.0;
        var failing = Math.Round(limitS / slotS) + 1;
        while (failing - notSure > Math.Max(1, SlotTolerance * failing))
        {
            var middle = Math.Floor((notSure + failing) / 2);
            var staleness = Envelope.Extend(Envelope.AtBirth, 0, JustBefore(middle)).Staleness.Low;
            if (Bound.FailsUpTo(mode, powerDbm, staleness))
            {
                failing = middle;
            }
            else
            {
                notSure = middle;
            }
        }

        return Math.Min(JustBefore(failing), limitS);

        double JustBefore(double slots) => (slots - 1e-6) * slotS;
    }
}
