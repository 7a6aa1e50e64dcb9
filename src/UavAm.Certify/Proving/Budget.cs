namespace UavAm.Certify;

/// <summary>The work that is left to one part of a check, counted in terms of the bound.</summary>
internal sealed class Budget(long terms, CancellationToken cancellation = default)
{
    public const long Usual = 60_000_000;

    /// <summary>The search for the best plan gains one more budget for so many steps of the checked one.</summary>
    public const int StepsPerBudget = 100;

    public const int Term = 1;

    /// <summary>About what one sample of the autocorrelation costs.</summary>
    public const int Sample = 20;

    /// <summary>About how many terms with a Q from its grid cost as much as one.</summary>
    public const int RoughTermsInTerm = 32;

    private long spent;

    public bool IsSpent => spent > terms;

    /// <summary>Starts afresh, for the next step or threshold.</summary>
    public void Renew() => spent = 0;

    public bool Allows(int cost)
    {
        cancellation.ThrowIfCancellationRequested();
        spent += cost;
        return !IsSpent;
    }
}
