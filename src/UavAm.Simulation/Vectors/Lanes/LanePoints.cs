namespace UavAm.Simulation;

/// <summary>A complex number in each lane of some vectors.</summary>
internal readonly ref struct LanePoints<TF>(Span<TF> re, Span<TF> im)
{
    public Span<TF> Re { get; } = re;

    public Span<TF> Im { get; } = im;

    [MethodImpl(Compile.Inline)]
    public LanePoints<TF> Slice(int start, int length) => new(Re.Slice(start, length), Im.Slice(start, length));

    /// <summary>The compiler sees that both parts have one length, and drops a loop's checks of its index.</summary>
    [MethodImpl(Compile.Inline)]
    public void Deconstruct(out Span<TF> re, out Span<TF> im)
    {
        re = Re;
        im = Im[..re.Length];
    }
}
