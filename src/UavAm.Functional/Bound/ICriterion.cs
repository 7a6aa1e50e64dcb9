namespace UavAm.Functional;

/// <summary>When a mode fails. An implementation is a record, so that stage results compare by value.</summary>
internal interface ICriterion
{
    /// <summary>Whether the prepared tables are fine enough to promise the reference planner's slots.</summary>
    bool TablesKeepSlots => true;

    /// <summary>A loss 1 − C² past which no mode holds at any power, for an estimate of this ‖h‖².</summary>
    double HopelessLoss(double gain);

    IModeBound For(Mode mode, Constellation constellation);
}
