namespace UavAm.Certify;

/// <summary>
/// The chance that a block's SINR is under its coded mode's T. It rises with the staleness, and falls with the power.
/// </summary>
internal abstract class Outage(ScenarioSettings settings, Alphabet alphabet) : Criterion(settings)
{
    public override double Threshold => Settings.Outage;

    /// <summary>With no error in the estimate, a fresh estimate's outage leaps from 0 to 1.</summary>
    protected override double SpentSlackDb => 1e-8;

    /// <summary>exp(−spare/spread), or 1 with nothing to spare. The spread may be 0, or as good as infinite.</summary>
    protected static Interval Tail(Interval spare, Interval spread)
    {
        if (spare.High < 0)
        {
            return 1;
        }

        var least = spare.Low / Interval.Exact(Math.Max(spread.High, 1e-300));
        var high = spare.Low > 0 ? Elementary.Exp(-least.Low).High : 1;
        var low = spread.Low > 0 ? Elementary.Exp(-(spare.High / Interval.Exact(spread.Low)).High).Low : 0;
        return new Interval(low, high).Clip(0, 1);
    }

    /// <summary>
    /// r², where r² + e²(1 + r)² fills some room. It rises with the room, and is negative where that is under e².
    /// </summary>
    protected Interval Reach2(Interval room)
    {
        return Settings.EvmPercent > 0 ? new(Of(room.Low).Low, Of(room.High).High) : room;

        Interval Of(double end)
        {
            var spare = end - Distortion;
            var root = (Distortion.Square() + (1 + Distortion) * spare).Sqrt();
            return spare.Low > 0 ? (spare / (Distortion + root)).Square() : spare;
        }
    }

    /// <summary>1/T.</summary>
    protected Interval OverSinr(int mode) => Elementary.FromDecibels(-alphabet.RowOf(mode).MinSinrDb);
}
