namespace UavAm.Simulation;

/// <summary>
/// Rectangular QAM in units of the grid's step, where (9) is a rounding on each axis. A place is a column above a row.
/// </summary>
internal class RectangleShape<TF, TW> : LaneShape<TF, TW>
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    private readonly int rowBits;
    private readonly uint lastRow;
    private readonly uint lastColumn;

    public RectangleShape(Constellation constellation)
        : base(constellation, Slicer.StepOf(constellation.Points), GrayMaskOf(constellation))
    {
        rowBits = constellation.Bits / 2;
        lastRow = (1u << rowBits) - 1;
        lastColumn = PlaceMask >> rowBits;
    }

    public override (uint Re, uint Im)? Mirrors => (lastColumn << rowBits, lastRow);

    [MethodImpl(Compile.AsLoop)]
    public override void Modulate(Span<TW> places, LanePoints<TF> points)
    {
        var (re, im) = points;
        var shift = rowBits;
        TW columns = lastColumn;
        TW rows = lastRow;
        TF right = lastColumn / 2f;
        TF top = lastRow / 2f;
        places = places[..re.Length];
        for (var i = 0; i < re.Length; i++)
        {
            var place = places[i];
            re[i] = TF.Convert((place >>> shift) & columns) - right;
            im[i] = TF.Convert(place & rows) - top;
        }
    }

    [MethodImpl(Compile.AsLoop)]
    public override void Decide(LanePoints<TF> points, Span<TW> places)
    {
        var (re, im) = points;
        var shift = rowBits;
        TF columns = lastColumn;
        TF rows = lastRow;
        TF halfWidth = (lastColumn + 1) / 2f;
        TF halfHeight = (lastRow + 1) / 2f;
        places = places[..re.Length];
        for (var i = 0; i < re.Length; i++)
        {
            var column = TF.Truncate(LaneMath<TF, TW>.Clamp(re[i] + halfWidth, 0f, columns));
            var row = TF.Truncate(LaneMath<TF, TW>.Clamp(im[i] + halfHeight, 0f, rows));
            places[i] = (column << shift) | row;
        }
    }

    /// <summary>Each axis has its own Gray code, so the row's top bit takes nothing from the column.</summary>
    private static uint GrayMaskOf(Constellation constellation) => ~((1u << (constellation.Bits / 2)) >> 1);
}
