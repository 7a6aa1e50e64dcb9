using System.Runtime.CompilerServices;

namespace UavAm.Simulation;

/// <summary>The width that the runtime chooses, or plain loops where there are no vector instructions.</summary>
internal readonly record struct PortableFloats(Vector<float> Lanes) : IFloats<PortableFloats, PortableWords>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator PortableFloats(float value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableFloats operator +(PortableFloats left, PortableFloats right) => new(left.Lanes + right.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableFloats operator -(PortableFloats left, PortableFloats right) => new(left.Lanes - right.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableFloats operator *(PortableFloats left, PortableFloats right) => new(left.Lanes * right.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableFloats operator /(PortableFloats left, PortableFloats right) => new(left.Lanes / right.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableFloats Sqrt(PortableFloats value) => new(Vector.SquareRoot(value.Lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableFloats Min(PortableFloats left, PortableFloats right) =>
        new(Vector.MinNative(left.Lanes, right.Lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableFloats Max(PortableFloats left, PortableFloats right) =>
        new(Vector.MaxNative(left.Lanes, right.Lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableFloats Convert(PortableWords words) =>
        new(Vector.ConvertToSingle(Vector.AsVectorInt32(words.Lanes)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords Truncate(PortableFloats value) =>
        new(Vector.AsVectorUInt32(Vector.ConvertToInt32Native(value.Lanes)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableFloats FromBits(PortableWords words) => new(Vector.AsVectorSingle(words.Lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords Bits(PortableFloats value) => new(Vector.AsVectorUInt32(value.Lanes));
}
