using System.Runtime.CompilerServices;

namespace UavAm.Simulation;

/// <summary>The width that the runtime chooses, or plain loops where there are no vector instructions.</summary>
internal readonly record struct PortableWords(Vector<uint> Lanes) : IWords<PortableWords>
{
    public static int Count => Vector<uint>.Count;

    public static PortableWords Indices => new(Vector<uint>.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator PortableWords(uint value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords operator +(PortableWords left, PortableWords right) => new(left.Lanes + right.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords operator -(PortableWords left, PortableWords right) => new(left.Lanes - right.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords operator *(PortableWords left, PortableWords right) => new(left.Lanes * right.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords operator &(PortableWords left, PortableWords right) => new(left.Lanes & right.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords operator |(PortableWords left, PortableWords right) => new(left.Lanes | right.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords operator ^(PortableWords left, PortableWords right) => new(left.Lanes ^ right.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords operator <<(PortableWords value, int bits) => new(value.Lanes << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords operator >>>(PortableWords value, int bits) => new(value.Lanes >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords Load(ReadOnlySpan<uint> values) => new(Vector.Create(values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableWords Negative(PortableWords value) =>
        new(Vector.AsVectorUInt32(Vector.AsVectorInt32(value.Lanes) >> 31));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Sum(PortableWords value) => Vector.Sum(value.Lanes);
}
