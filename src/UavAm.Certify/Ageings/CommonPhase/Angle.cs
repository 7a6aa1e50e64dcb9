namespace UavAm.Certify;

/// <summary>An angle from 0 to just past π, with all that a cell needs of it.</summary>
/// <param name="Theta">The angle, exactly.</param>
/// <param name="Sine">sin θ.</param>
/// <param name="Versine">1 − cos θ.</param>
/// <param name="Beyond">The chance that the magnitude of the phase is at least θ.</param>
internal sealed record Angle(double Theta, Interval Sine, Interval Versine, Interval Beyond)
{
    public static Angle Zero { get; } = new(0, 0, 0, 1);

    /// <summary>With scatter the phase is taken from its longer half, which doubles each chance.</summary>
    public static Angle At(double theta, Interval overSigma, bool isLongerHalf = false)
    {
        var versine = 2 * Elementary.Sin(Interval.Exact(theta) / 2).Square();
        var beyond = (isLongerHalf ? 4 : 2) * Gaussian.Q((theta * overSigma).AtLeast(0));
        return new(theta, Elementary.Sin(theta), versine, beyond.Clip(0, 1));
    }

    /// <summary>Both functions at every angle up to a later one. Each is monotone but for a top at π/2 or π.</summary>
    public (Interval Sine, Interval Versine) UpTo(Angle end)
    {
        var sine = Sine.Join(end.Sine);
        var versine = Versine.Join(end.Versine);
        var holdsRightAngle = Theta <= Elementary.Pi.High / 2 && end.Theta >= Elementary.Pi.Low / 2;
        return (holdsRightAngle ? sine.Join(1) : sine, end.Theta >= Elementary.Pi.Low ? versine.Join(2) : versine);
    }
}
