namespace UavAm.Simulation;

/// <summary>A vector of floats, as wide as its vector of words.</summary>
internal interface IFloats<TF, TW>
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    static abstract implicit operator TF(float value);

    static abstract TF operator +(TF left, TF right);

    static abstract TF operator -(TF left, TF right);

    static abstract TF operator *(TF left, TF right);

    static abstract TF operator /(TF left, TF right);

    static abstract TF Sqrt(TF value);

    static abstract TF Min(TF left, TF right);

    static abstract TF Max(TF left, TF right);

    /// <summary>All ones in each lane where left is below right, and otherwise 0.</summary>
    static abstract TW IsBelow(TF left, TF right);

    /// <summary>The words' values, as signed integers.</summary>
    static abstract TF Convert(TW words);

    /// <summary>Rounded towards zero, as signed integers.</summary>
    static abstract TW Truncate(TF value);

    static abstract TF FromBits(TW words);

    static abstract TW Bits(TF value);
}
