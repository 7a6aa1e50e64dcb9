using System.Runtime.Intrinsics;

namespace UavAm.Simulation;

/// <summary>Sixteen lanes, for processors with AVX-512.</summary>
internal readonly record struct WideFloats(Vector512<float> Lanes) : IFloats<WideFloats, WideWords>
{
    [MethodImpl(Compile.Inline)]
    public static implicit operator WideFloats(float value) => new(Vector512.Create(value));

    [MethodImpl(Compile.Inline)]
    public static WideFloats operator +(WideFloats left, WideFloats right) => new(left.Lanes + right.Lanes);

    [MethodImpl(Compile.Inline)]
    public static WideFloats operator -(WideFloats left, WideFloats right) => new(left.Lanes - right.Lanes);

    [MethodImpl(Compile.Inline)]
    public static WideFloats operator *(WideFloats left, WideFloats right) => new(left.Lanes * right.Lanes);

    [MethodImpl(Compile.Inline)]
    public static WideFloats operator /(WideFloats left, WideFloats right) => new(left.Lanes / right.Lanes);

    [MethodImpl(Compile.Inline)]
    public static WideFloats Sqrt(WideFloats value) => new(Vector512.Sqrt(value.Lanes));

    [MethodImpl(Compile.Inline)]
    public static WideFloats Min(WideFloats left, WideFloats right) =>
        new(Vector512.MinNative(left.Lanes, right.Lanes));

    [MethodImpl(Compile.Inline)]
    public static WideFloats Max(WideFloats left, WideFloats right) =>
        new(Vector512.MaxNative(left.Lanes, right.Lanes));

    [MethodImpl(Compile.Inline)]
    public static WideFloats Convert(WideWords words) => new(Vector512.ConvertToSingle(Vector512.AsInt32(words.Lanes)));

    [MethodImpl(Compile.Inline)]
    public static WideWords Truncate(WideFloats value) =>
        new(Vector512.AsUInt32(Vector512.ConvertToInt32Native(value.Lanes)));

    [MethodImpl(Compile.Inline)]
    public static WideFloats FromBits(WideWords words) => new(Vector512.AsSingle(words.Lanes));

    [MethodImpl(Compile.Inline)]
    public static WideWords Bits(WideFloats value) => new(Vector512.AsUInt32(value.Lanes));

    [MethodImpl(Compile.Inline)]
    public static WideWords IsBelow(WideFloats left, WideFloats right) =>
        new(Vector512.AsUInt32(Vector512.LessThan(left.Lanes, right.Lanes)));
}
