namespace UavAm.Simulation;

/// <summary>The one phase of all antennas through a frame. It is a struct, of which each trial takes a copy.</summary>
internal interface IPhaseProcess
{
    double Phase { get; }

    /// <summary>The part of the phase that the drone's move gives, and the oscillators do not.</summary>
    double Move { get; }

    /// <summary>About how many steps it takes to cover a time.</summary>
    double StepsIn(double seconds);

    /// <summary>Draws a frame, at age 0.</summary>
    void Start(ref RandomStream stream);

    /// <summary>Moves on to a later age.</summary>
    void AdvanceTo(double laterS, ref RandomStream stream);

    /// <summary>The same process on vectors of floats, if there is one that serves up to an age.</summary>
    ILanePhase<TF, TW>? InLanes<TF, TW>(double untilS)
        where TF : unmanaged, IFloats<TF, TW>
        where TW : unmanaged, IWords<TW> => null;
}
