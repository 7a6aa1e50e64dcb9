namespace UavAm.Simulation;

/// <summary>
/// When the channel is sounded for a new estimate. A call for one counts once the last has been heard.
/// </summary>
internal sealed class Sounding(Uplink link)
{
    private bool isPossible;
    private bool isFirst;
    private bool isOnItsWay;
    private long slotsLeft;

    public bool IsUnderWay => slotsLeft > 0;

    /// <summary>A stretch of a flight starts with an estimate, if it has any.</summary>
    public void Start(bool isNeeded)
    {
        isPossible = isNeeded;
        isFirst = isNeeded;
        slotsLeft = 0;
    }

    public void Hear(ValueList<Feedback> arrived)
    {
        foreach (var each in arrived.Span)
        {
            isOnItsWay &= !each.IsEstimate;
        }
    }

    /// <summary>What an uplink slot does for the estimate.</summary>
    public (bool Starts, bool TakesSlot, bool Ends) Pass(bool isCalledFor)
    {
        var starts = isFirst || (isCalledFor && isPossible && !isOnItsWay);
        var slots = starts ? Math.Max(link.SoundingSlots, 1) : slotsLeft;
        slotsLeft = Math.Max(slots - 1, 0);
        isOnItsWay |= starts;
        isFirst = false;
        return (starts, TakesSlot: slots > 0 && link.SoundingSlots > 0, Ends: slots == 1);
    }
}
