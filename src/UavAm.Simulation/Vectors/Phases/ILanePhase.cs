namespace UavAm.Simulation;

/// <summary>An <see cref="IPhaseProcess"/> with a frame in each lane.</summary>
internal interface ILanePhase<TF, TW>
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    /// <summary>Draws the frames, at age 0.</summary>
    void Start(LaneFrames<TF> frames, ref LaneNoise<TF, TW> noise);

    /// <summary>Moves on to a later age.</summary>
    void Advance(double fromS, double toS, LaneFrames<TF> frames, ref LaneNoise<TF, TW> noise);
}
