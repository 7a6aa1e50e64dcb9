namespace UavAm.Simulation;

/// <summary>A stream of Doty-Humphrey's SFC32, from PractRand, in each lane of a vector.</summary>
internal struct LaneStream<TW>(TW a, TW b, TW c, TW counter)
    where TW : unmanaged, IWords<TW>
{
    [MethodImpl(Compile.Inline)]
    public TW Next()
    {
        var word = a + b + counter;
        counter += 1u;
        a = b ^ (b >>> 9);
        b = c + (c << 3);
        c = ((c << 21) | (c >>> 11)) + word;
        return word;
    }
}
