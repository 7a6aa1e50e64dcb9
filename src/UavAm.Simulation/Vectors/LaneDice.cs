using System.Runtime.CompilerServices;

namespace UavAm.Simulation;

/// <summary>A stream of Blackman and Vigna's xoshiro128++ in each lane of a vector.</summary>
internal struct LaneDice<TW>
    where TW : unmanaged, IWords<TW>
{
    private TW s0;
    private TW s1;
    private TW s2;
    private TW s3;

    /// <summary>The seeds are four rows, with a column for each stream.</summary>
    public LaneDice(ReadOnlySpan<uint> seeds, int firstStream)
    {
        var streams = seeds.Length / 4;
        s0 = TW.Load(seeds[firstStream..]);
        s1 = TW.Load(seeds[(firstStream + streams)..]);
        s2 = TW.Load(seeds[(firstStream + 2 * streams)..]);
        s3 = TW.Load(seeds[(firstStream + 3 * streams)..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Fill(Span<TW> words)
    {
        // Copies of the state stay in registers.
        var a = s0;
        var b = s1;
        var c = s2;
        var d = s3;
        foreach (ref var word in words)
        {
            var sum = a + d;
            word = ((sum << 7) | (sum >>> 25)) + a;
            var shifted = b << 9;
            c ^= a;
            d ^= b;
            b ^= c;
            a ^= d;
            c ^= shifted;
            d = (d << 11) | (d >>> 21);
        }

        s0 = a;
        s1 = b;
        s2 = c;
        s3 = d;
    }
}
