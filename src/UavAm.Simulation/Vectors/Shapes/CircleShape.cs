namespace UavAm.Simulation;

/// <summary>PSK, where (9) is a rounding of the angle.</summary>
internal sealed class CircleShape<TF, TW>(Constellation constellation)
    : LaneShape<TF, TW>(constellation, unit: 1, grayMask: uint.MaxValue)
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    [MethodImpl(Compile.AsLoop)]
    public override void Modulate(Span<TW> places, LanePoints<TF> points)
    {
        var (re, im) = points;
        var toTurn = 32 - Constellation.Bits;
        for (var i = 0; i < re.Length; i++)
        {
            LaneMath<TF, TW>.Polar(1f, places[i] << toTurn, out re[i], out im[i]);
        }
    }

    [MethodImpl(Compile.AsLoop)]
    public override void Decide(LanePoints<TF> points, Span<TW> places)
    {
        var (re, im) = points;
        TF placesPerRadian = Constellation.Points.Count / MathF.Tau;
        for (var i = 0; i < re.Length; i++)
        {
            places[i] = TF.Bits(LaneMath<TF, TW>.Angle(re[i], im[i]) * placesPerRadian + LaneMath<TF, TW>.Rounder);
        }
    }
}
