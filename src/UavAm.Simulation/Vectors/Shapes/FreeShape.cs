namespace UavAm.Simulation;

/// <summary>Points with no known geometry, which are looked up and searched. A place is a label.</summary>
internal sealed class FreeShape<TF, TW> : LaneShape<TF, TW>
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    private readonly (float Re, float Im)[] table;
    private readonly LaneSearch<TF, TW> search;

    public FreeShape(Constellation constellation)
        : base(constellation, unit: 1, grayMask: 0)
    {
        table = [.. constellation.Points.Select(point => ((float)point.Real, (float)point.Imaginary))];
        search = new(this, _ => (Offset: 0, Weight: 1));
    }

    [MethodImpl(Compile.AsLoop)]
    public override void Modulate(Span<TW> places, LanePoints<TF> points)
    {
        var labels = places.AsWords();
        var re = points.Re.AsFloats();
        var im = points.Im.AsFloats();
        for (var lane = 0; lane < labels.Length; lane++)
        {
            (re[lane], im[lane]) = table[labels[lane] & PlaceMask];
        }
    }

    public override void Decide(LanePoints<TF> points, Span<TW> places) => search.Best(points, rests: [], places);
}
