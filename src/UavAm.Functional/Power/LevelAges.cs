namespace UavAm.Functional;

/// <summary>Stages 2 and 3 again, at a lower power.</summary>
internal readonly struct LevelAges(Solvers solvers, Radio radio, Envelope envelope, Timing timing, PowerLevels levels)
    : ILevelAges
{
    public Timing Timing => timing;

    public PowerLevels Levels => levels;

    public int TopLevel(in RateSpan span)
    {
        var useful = solvers.Modes[span.Mode.Index].Bound.Useful(radio, span.Loss);
        return levels.LowestWith(useful.Snr / radio.Snr);
    }

    public double LastAgeS(in RateSpan span, int level)
    {
        var weaker = radio.Scaled(levels.Ratio(level));
        if (solvers.Modes[span.Mode.Index].TolerableLoss(weaker, span.Loss) is not { } loss)
        {
            return 0;
        }

        return timing.EndOnSlots(solvers.Ages.FirstCrossingS(loss), loss, envelope);
    }
}
