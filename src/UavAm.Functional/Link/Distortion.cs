namespace UavAm.Functional;

/// <summary>Both ends' distortion: circular noise that scales with the signal (docs/mathematics.md §14).</summary>
/// <param name="Share">e², its power over the signal's.</param>
internal readonly record struct Distortion(double Share)
{
    public static Distortion Of(ScenarioSettings settings) => new(Math.Pow(settings.EvmPercent / 100, 2));

    /// <summary>The link with the distortion counted as noise: γ becomes γ/(1 + γ‖h‖²e²).</summary>
    public Radio AsNoise(Radio radio) => radio with { Snr = radio.Snr / (1 + radio.Snr * radio.Gain * Share) };

    /// <summary>e²(1 + r)², the most that it can be while the channel is off by the share r.</summary>
    public double At(double error) => Share * (1 + error) * (1 + error);

    /// <summary>
    /// r², where r² + e²(1 + r)² fills some room: how far the channel may be off. It is negative if there is no such r.
    /// </summary>
    public double Reach2(double room) =>
        Share > 0 && room > Share ? Math.Pow(Reach(room, weight: 1), 2) : room - Share;

    /// <summary>The r at which weight × r² + e²(1 + r)² fills some room; 0 if there is none.</summary>
    public double Reach(double room, double weight)
    {
        var spare = room - Share;
        return spare > 0 ? spare / (Share + Math.Sqrt(Share * Share + (weight + Share) * spare)) : 0;
    }
}
