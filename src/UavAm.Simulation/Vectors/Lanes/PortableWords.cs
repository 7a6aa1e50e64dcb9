namespace UavAm.Simulation;

/// <summary>The words of <see cref="PortableFloats"/>.</summary>
internal readonly record struct PortableWords(Vector<uint> Low, Vector<uint> High) : IWords<PortableWords>
{
    public static int Count => 2 * Vector<uint>.Count;

    [MethodImpl(Compile.Inline)]
    public static implicit operator PortableWords(uint value) =>
        new(Vector.Create(value), Vector.Create(value));

    [MethodImpl(Compile.Inline)]
    public static PortableWords operator +(PortableWords left, PortableWords right) =>
        new(left.Low + right.Low, left.High + right.High);

    [MethodImpl(Compile.Inline)]
    public static PortableWords operator -(PortableWords left, PortableWords right) =>
        new(left.Low - right.Low, left.High - right.High);

    [MethodImpl(Compile.Inline)]
    public static PortableWords operator &(PortableWords left, PortableWords right) =>
        new(left.Low & right.Low, left.High & right.High);

    [MethodImpl(Compile.Inline)]
    public static PortableWords operator |(PortableWords left, PortableWords right) =>
        new(left.Low | right.Low, left.High | right.High);

    [MethodImpl(Compile.Inline)]
    public static PortableWords operator ^(PortableWords left, PortableWords right) =>
        new(left.Low ^ right.Low, left.High ^ right.High);

    [MethodImpl(Compile.Inline)]
    public static PortableWords operator <<(PortableWords value, int bits) =>
        new(value.Low << bits, value.High << bits);

    [MethodImpl(Compile.Inline)]
    public static PortableWords operator >>>(PortableWords value, int bits) =>
        new(value.Low >>> bits, value.High >>> bits);

    [MethodImpl(Compile.Inline)]
    public static PortableWords Select(PortableWords mask, PortableWords ifSet, PortableWords ifClear) =>
        new(
            Vector.ConditionalSelect(mask.Low, ifSet.Low, ifClear.Low),
            Vector.ConditionalSelect(mask.High, ifSet.High, ifClear.High));

    [MethodImpl(Compile.Inline)]
    public static PortableWords SquareHalves(PortableWords value) =>
        new(SquareHalves(value.Low), SquareHalves(value.High));

    [MethodImpl(Compile.Inline)]
    public static uint Sum(PortableWords value) => Vector.Sum(value.Low + value.High);

    [MethodImpl(Compile.Inline)]
    private static Vector<uint> SquareHalves(Vector<uint> value)
    {
        var halves = Vector.AsVectorUInt16(value);
        return Vector.AsVectorUInt32(halves * halves);
    }
}
