using System.Runtime.Intrinsics;

namespace UavAm.Simulation;

/// <summary>Sixteen lanes, for processors with AVX-512.</summary>
internal readonly record struct WideWords(Vector512<uint> Lanes) : IWords<WideWords>
{
    public static int Count => Vector512<uint>.Count;

    [MethodImpl(Compile.Inline)]
    public static implicit operator WideWords(uint value) => new(Vector512.Create(value));

    [MethodImpl(Compile.Inline)]
    public static WideWords operator +(WideWords left, WideWords right) => new(left.Lanes + right.Lanes);

    [MethodImpl(Compile.Inline)]
    public static WideWords operator -(WideWords left, WideWords right) => new(left.Lanes - right.Lanes);

    [MethodImpl(Compile.Inline)]
    public static WideWords operator &(WideWords left, WideWords right) => new(left.Lanes & right.Lanes);

    [MethodImpl(Compile.Inline)]
    public static WideWords operator |(WideWords left, WideWords right) => new(left.Lanes | right.Lanes);

    [MethodImpl(Compile.Inline)]
    public static WideWords operator ^(WideWords left, WideWords right) => new(left.Lanes ^ right.Lanes);

    [MethodImpl(Compile.Inline)]
    public static WideWords operator <<(WideWords value, int bits) => new(value.Lanes << bits);

    [MethodImpl(Compile.Inline)]
    public static WideWords operator >>>(WideWords value, int bits) => new(value.Lanes >>> bits);

    [MethodImpl(Compile.Inline)]
    public static WideWords Select(WideWords mask, WideWords ifSet, WideWords ifClear) =>
        new(Vector512.ConditionalSelect(mask.Lanes, ifSet.Lanes, ifClear.Lanes));

    [MethodImpl(Compile.Inline)]
    public static WideWords SquareHalves(WideWords value)
    {
        var halves = Vector512.AsUInt16(value.Lanes);
        return new(Vector512.AsUInt32(halves * halves));
    }

    [MethodImpl(Compile.Inline)]
    public static uint Sum(WideWords value) => Vector512.Sum(value.Lanes);
}
