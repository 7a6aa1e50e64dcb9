namespace UavAm.Simulation;

/// <summary>The <see cref="Tracker"/>'s loop in each of some lanes. Its phases are words, which wrap exactly.</summary>
internal sealed class LaneLoops<TF, TW>(int frames)
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    private readonly TW[] channel = new TW[frames / TW.Count];
    private readonly TW[] channelPerSymbol = new TW[frames / TW.Count];
    private readonly TW[] tracked = new TW[frames / TW.Count];

    /// <summary>The channel's phase before the next symbol, and what it gains with each, in radians.</summary>
    public void SetChannel(int frame, double phase, double perSymbol)
    {
        channel.AsSpan().AsWords()[frame] = TurnOf(phase);
        channelPerSymbol.AsSpan().AsWords()[frame] = TurnOf(perSymbol);
    }

    /// <summary>Turns row after row by the phase that the loop has missed, decides, and corrects the loop.</summary>
    [MethodImpl(Compile.AsLoop)]
    public void Receive(LaneShape<TF, TW> shape, int rows, LanePoints<TF> received, Span<TW> decided)
    {
        var width = tracked.Length;
        Span<TW> missed = stackalloc TW[width];
        var nearest = new LanePoints<TF>(stackalloc TF[width], stackalloc TF[width]);
        TF gain = (float)(Tracker.LoopGain * shape.Unit * shape.Unit);
        for (var row = 0; row < rows; row++)
        {
            for (var i = 0; i < width; i++)
            {
                channel[i] += channelPerSymbol[i];
                missed[i] = channel[i] - tracked[i];
            }

            var samples = received.Slice(row * width, width);
            var places = decided.Slice(row * width, width);
            LaneMath<TF, TW>.Turn(samples, missed, scale: 1);
            shape.Decide(samples, places);
            shape.Modulate(places, nearest);
            for (var i = 0; i < width; i++)
            {
                var phaseError = samples.Im[i] * nearest.Re[i] - samples.Re[i] * nearest.Im[i];
                tracked[i] += LaneMath<TF, TW>.TurnOf(gain * phaseError);
            }
        }
    }

    private static uint TurnOf(double radians)
    {
        var turns = radians / Math.Tau;
        return (uint)(long)Math.Round((turns - Math.Round(turns)) * (1L << 32));
    }
}
