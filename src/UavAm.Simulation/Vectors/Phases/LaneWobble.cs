namespace UavAm.Simulation;

/// <summary>
/// <see cref="WobbleProcess"/> with a frame in each lane. All lanes share ω_v t, so cos(ω_v t + φ) is
/// cos ω_v t cos φ − sin ω_v t sin φ, and needs no cosine of its own.
/// </summary>
internal sealed class LaneWobble<TF, TW>(Wobble wobble) : ILanePhase<TF, TW>
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    public void Start(LaneFrames<TF> frames, ref LaneNoise<TF, TW> noise)
    {
        frames.Phase.Clear();
        noise.HalfNormals(frames.Envelope);
        noise.Directions(frames.Start);
    }

    public void Advance(double fromS, double toS, LaneFrames<TF> frames, ref LaneNoise<TF, TW> noise)
    {
        var steps = new WobbleProcess(wobble).StepsIn(toS - fromS);
        var dt = (toS - fromS) / steps;
        for (var step = 0; step < steps; step++)
        {
            noise.HalfNormals(frames.Fresh);
            Step(fromS + step * dt, dt, frames);
        }
    }

    [MethodImpl(Compile.AsLoop)]
    private void Step(double ageS, double dt, LaneFrames<TF> frames)
    {
        // A float near 1 has too few digits for the share that is kept, so the share that is lost is used.
        TF lost = (float)Special.OneMinusExp(wobble.Mu * dt);
        TF renewed = (float)Math.Sqrt(Special.OneMinusExp(2 * wobble.Mu * dt));

        // The trapezoid rule's weight, with the √2 that makes the envelope's variance 1.
        var weight = Math.Sqrt(2 * wobble.TurnVariance) * dt / 2;
        TF cosBefore = (float)(weight * Math.Cos(wobble.Omega * ageS));
        TF sinBefore = (float)(weight * Math.Sin(wobble.Omega * ageS));
        TF cosAfter = (float)(weight * Math.Cos(wobble.Omega * (ageS + dt)));
        TF sinAfter = (float)(weight * Math.Sin(wobble.Omega * (ageS + dt)));
        var (cos, sin) = frames.Start;
        var envelope = frames.Envelope[..cos.Length];
        var fresh = frames.Fresh[..cos.Length];
        var phase = frames.Phase[..cos.Length];
        for (var i = 0; i < cos.Length; i++)
        {
            var before = envelope[i];
            var after = before + (renewed * fresh[i] - lost * before);
            var turnBefore = before * (cosBefore * cos[i] - sinBefore * sin[i]);
            var turnAfter = after * (cosAfter * cos[i] - sinAfter * sin[i]);
            envelope[i] = after;
            phase[i] += turnBefore + turnAfter;
        }
    }
}
