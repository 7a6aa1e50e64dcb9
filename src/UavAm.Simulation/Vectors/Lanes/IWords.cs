namespace UavAm.Simulation;

/// <summary>A vector of 32-bit words, of any width.</summary>
internal interface IWords<TW>
    where TW : unmanaged, IWords<TW>
{
    static abstract int Count { get; }

    static abstract implicit operator TW(uint value);

    static abstract TW operator +(TW left, TW right);

    static abstract TW operator -(TW left, TW right);

    static abstract TW operator &(TW left, TW right);

    static abstract TW operator |(TW left, TW right);

    static abstract TW operator ^(TW left, TW right);

    static abstract TW operator <<(TW value, int bits);

    static abstract TW operator >>>(TW value, int bits);

    static abstract TW Select(TW mask, TW ifSet, TW ifClear);

    /// <summary>Squares the low 16 bits and the high 16 bits of each word, each on its own.</summary>
    static abstract TW SquareHalves(TW value);

    static abstract uint Sum(TW value);
}
