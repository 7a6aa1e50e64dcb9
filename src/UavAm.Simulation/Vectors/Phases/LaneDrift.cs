namespace UavAm.Simulation;

/// <summary><see cref="DriftProcess"/> with a frame in each lane.</summary>
internal sealed class LaneDrift<TF, TW>(DriftCurve curve) : ILanePhase<TF, TW>
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    public void Start(LaneFrames<TF> frames, ref LaneNoise<TF, TW> noise) => noise.HalfNormals(frames.Envelope);

    [MethodImpl(Compile.AsLoop)]
    public void Advance(double fromS, double toS, LaneFrames<TF> frames, ref LaneNoise<TF, TW> noise)
    {
        TF deviation = (float)(Math.Sqrt(2) * curve.Sigma(toS));
        for (var i = 0; i < frames.Phase.Length; i++)
        {
            frames.Phase[i] = deviation * frames.Envelope[i];
        }
    }
}
