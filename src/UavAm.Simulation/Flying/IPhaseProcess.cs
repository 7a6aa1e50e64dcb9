namespace UavAm.Simulation;

/// <summary>The one phase of all antennas through a frame. It is a struct, of which each trial takes a copy.</summary>
internal interface IPhaseProcess
{
    double Phase { get; }

    /// <summary>About how many steps it takes to cover a time.</summary>
    double StepsIn(double seconds);

    /// <summary>Draws a frame, at age 0.</summary>
    void Start(ref Dice dice);

    /// <summary>Moves on to a later age.</summary>
    void AdvanceTo(double laterS, ref Dice dice);
}
