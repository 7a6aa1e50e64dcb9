namespace UavAm.Simulation;

/// <summary>All that a rule sees when it grants a slot.</summary>
/// <param name="Slot">That slot.</param>
/// <param name="TimeS">When it starts, on the flight's own clock.</param>
/// <param name="SinrDb">The newest report that has arrived; null before the first.</param>
/// <param name="Feedback">What has arrived since the rule was last asked, oldest first.</param>
/// <param name="MaxPowerDbm">The most power that a grant may have.</param>
public readonly record struct Observation(
    long Slot, double TimeS, double? SinrDb, ValueList<Feedback> Feedback, double MaxPowerDbm);
