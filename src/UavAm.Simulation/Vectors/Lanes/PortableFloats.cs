namespace UavAm.Simulation;

/// <summary>
/// Two vectors of the width that the runtime chooses. A polynomial is a chain of slow steps, and the processor
/// overlaps the two chains.
/// </summary>
internal readonly record struct PortableFloats(Vector<float> Low, Vector<float> High)
    : IFloats<PortableFloats, PortableWords>
{
    [MethodImpl(Compile.Inline)]
    public static implicit operator PortableFloats(float value) =>
        new(Vector.Create(value), Vector.Create(value));

    [MethodImpl(Compile.Inline)]
    public static PortableFloats operator +(PortableFloats left, PortableFloats right) =>
        new(left.Low + right.Low, left.High + right.High);

    [MethodImpl(Compile.Inline)]
    public static PortableFloats operator -(PortableFloats left, PortableFloats right) =>
        new(left.Low - right.Low, left.High - right.High);

    [MethodImpl(Compile.Inline)]
    public static PortableFloats operator *(PortableFloats left, PortableFloats right) =>
        new(left.Low * right.Low, left.High * right.High);

    [MethodImpl(Compile.Inline)]
    public static PortableFloats operator /(PortableFloats left, PortableFloats right) =>
        new(left.Low / right.Low, left.High / right.High);

    [MethodImpl(Compile.Inline)]
    public static PortableFloats Sqrt(PortableFloats value) =>
        new(Vector.SquareRoot(value.Low), Vector.SquareRoot(value.High));

    [MethodImpl(Compile.Inline)]
    public static PortableFloats Min(PortableFloats left, PortableFloats right) =>
        new(Vector.MinNative(left.Low, right.Low), Vector.MinNative(left.High, right.High));

    [MethodImpl(Compile.Inline)]
    public static PortableFloats Max(PortableFloats left, PortableFloats right) =>
        new(Vector.MaxNative(left.Low, right.Low), Vector.MaxNative(left.High, right.High));

    [MethodImpl(Compile.Inline)]
    public static PortableWords IsBelow(PortableFloats left, PortableFloats right) =>
        new(
            Vector.AsVectorUInt32(Vector.LessThan(left.Low, right.Low)),
            Vector.AsVectorUInt32(Vector.LessThan(left.High, right.High)));

    [MethodImpl(Compile.Inline)]
    public static PortableFloats Convert(PortableWords words) =>
        new(
            Vector.ConvertToSingle(Vector.AsVectorInt32(words.Low)),
            Vector.ConvertToSingle(Vector.AsVectorInt32(words.High)));

    [MethodImpl(Compile.Inline)]
    public static PortableWords Truncate(PortableFloats value) =>
        new(
            Vector.AsVectorUInt32(Vector.ConvertToInt32Native(value.Low)),
            Vector.AsVectorUInt32(Vector.ConvertToInt32Native(value.High)));

    [MethodImpl(Compile.Inline)]
    public static PortableFloats FromBits(PortableWords words) =>
        new(Vector.AsVectorSingle(words.Low), Vector.AsVectorSingle(words.High));

    [MethodImpl(Compile.Inline)]
    public static PortableWords Bits(PortableFloats value) =>
        new(Vector.AsVectorUInt32(value.Low), Vector.AsVectorUInt32(value.High));
}
