namespace UavAm.Model;

/// <summary>
/// The limit of a coded plan: on its lost blocks, or else on its outage. Giving one drops the other. Two are equal if
/// they come to the same.
/// </summary>
internal readonly record struct BlockLimit(double Chance, bool IsOutage)
{
    public static BlockLimit Usual { get; } = new(0.01, IsOutage: false);

    /// <summary>Whether one source has given both.</summary>
    public bool IsInDoubt { get; private init; }

    private bool IsGivenHere { get; init; }

    /// <summary>Null takes back a limit of that kind.</summary>
    public BlockLimit With(double? chance, bool isOutage) => chance switch
    {
        { } given => new(given, isOutage)
        {
            IsGivenHere = true,
            IsInDoubt = IsInDoubt || (IsGivenHere && isOutage != IsOutage),
        },
        null => isOutage == IsOutage ? Usual : this,
    };

    /// <summary>The same limit, as one that the next source may replace.</summary>
    public BlockLimit Settled() => this with { IsGivenHere = false };

    public bool Equals(BlockLimit other) => Chance.Equals(other.Chance) && IsOutage == other.IsOutage;

    public override int GetHashCode() => HashCode.Combine(Chance, IsOutage);
}
