namespace UavAm.Functional;

/// <summary>A coded mode fails when a block's SINR is under its own too often (docs/mathematics.md §12).</summary>
internal sealed record OutageCriterion(ValueList<CodedMode> Table, double Outage, Ageing Ageing) : ICriterion
{
    /// <summary>Under (3) there is a closed form, and under a common phase a band.</summary>
    public bool TablesKeepSlots => false;

    /// <summary>The loss that the sturdiest mode tolerates with no noise and no error in the estimate.</summary>
    public double HopelessLoss(double gain)
    {
        var mostSpare = 1 / Decibels.ToRatio(Table.Min(mode => mode.MinSinrDb));
        return Ageing == Ageing.CommonPhase
            ? PhaseBand.LossOf(mostSpare / Math.Pow(Special.InverseQ(Outage / 2), 2))
            : gain * mostSpare / (gain * mostSpare - Math.Log(Outage));
    }

    public IModeBound For(Mode mode, Constellation constellation)
    {
        var minSinr = Decibels.ToRatio(Table[mode.Place].MinSinrDb);
        return Ageing == Ageing.CommonPhase
            ? new PhaseOutage(mode, minSinr, Outage)
            : new FadingOutage(mode, minSinr, Outage);
    }
}
