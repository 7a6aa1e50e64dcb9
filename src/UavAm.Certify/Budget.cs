namespace UavAm.Certify;

/// <summary>The work left to one check, in terms of the bound. One sample of the autocorrelation costs about as much as 20 terms.</summary>
internal sealed class Budget(long terms)
{
    public const long Usual = 60_000_000;
    public const int Term = 1;
    public const int Sample = 20;

    private long left = terms;

    public bool Allows(int cost) => (left -= cost) >= 0;
}
