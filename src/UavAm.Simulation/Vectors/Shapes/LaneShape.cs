namespace UavAm.Simulation;

/// <summary>
/// A constellation, a batch at a time, in a unit of length that suits it. A point is named by its place: its label
/// before Gray coding. Only the low bits of a word are its place.
/// </summary>
/// <param name="constellation">The points.</param>
/// <param name="unit">The unit of length.</param>
/// <param name="grayMask">The bits of a label that are XORed with the next bit of the place.</param>
internal abstract class LaneShape<TF, TW>(Constellation constellation, double unit, uint grayMask)
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    public Constellation Constellation => constellation;

    public double Unit => unit;

    /// <summary>The bits of a place that mirror its point left to right, and top to bottom; none if unknown.</summary>
    public virtual (uint Re, uint Im)? Mirrors => null;

    public uint PlaceMask { get; } = (uint)constellation.Points.Count - 1;

    public static LaneShape<TF, TW> Of(Constellation constellation) => constellation.Shape switch
    {
        ConstellationShape.Circle => new CircleShape<TF, TW>(constellation),
        ConstellationShape.Rectangle => new RectangleShape<TF, TW>(constellation),
        ConstellationShape.Cross => new CrossShape<TF, TW>(constellation),
        _ => new FreeShape<TF, TW>(constellation),
    };

    public int LabelOf(uint place)
    {
        place &= PlaceMask;
        return (int)(place ^ ((place >> 1) & grayMask));
    }

    public abstract void Modulate(Span<TW> places, LanePoints<TF> points);

    /// <summary>(9): the place of the nearest point.</summary>
    public abstract void Decide(LanePoints<TF> points, Span<TW> places);

    /// <summary>The wrong bits of the first trials. It overwrites the decisions of the others.</summary>
    public Tally Count(Span<TW> sent, Span<TW> decided, int trials)
    {
        sent.AsWords()[trials..].CopyTo(decided.AsWords()[trials..]);
        return Count(sent, decided);
    }

    /// <summary>Two trials share each word. A batch is too short for a sum to overflow its half.</summary>
    [MethodImpl(Compile.AsLoop)]
    private Tally Count(Span<TW> sent, Span<TW> decided)
    {
        const uint BothHalves = 0x1_0001;
        TW places = PlaceMask * BothHalves;
        TW gray = (grayMask & (PlaceMask >> 1)) * BothHalves;
        TW errors = 0u;
        TW squares = 0u;
        decided = decided[..sent.Length];
        for (var i = 1; i < sent.Length; i += 2)
        {
            var low = (sent[i - 1] ^ decided[i - 1]) & 0xFFFFu;
            var high = (sent[i] ^ decided[i]) << 16;
            var moved = (low | high) & places;

            // Gray coding is linear, so the labels' XOR is the Gray code of the places' XOR.
            var wrong = LaneMath<TF, TW>.PopCountHalves(moved ^ ((moved >>> 1) & gray));
            errors += wrong;
            squares += TW.SquareHalves(wrong);
        }

        return new(SumOfHalves(errors), SumOfHalves(squares));
    }

    [MethodImpl(Compile.Inline)]
    private static uint SumOfHalves(TW words) => TW.Sum((words & 0xFFFFu) + (words >>> 16));
}
