namespace UavAm.Model;

/// <summary>
/// Which autocorrelation and which ageing some settings have: as given, or else as their data call for. Settings are
/// merged from sources, such as files and then flags. Two choices are equal if they come to the same.
/// </summary>
internal readonly record struct ModelChoice
{
    /// <summary>What this source states.</summary>
    public AcfKind? GivenAcf { get; init; }

    /// <summary>What this source states.</summary>
    public Ageing? GivenAgeing { get; init; }

    public bool IsCoded { get; init; }

    /// <summary>More than one only if a source had data for each, and nothing has chosen among them.</summary>
    public ValueList<AcfKind> Candidates => GivenAcf switch
    {
        { } given => [given],
        null when KindsWithData.Count > 0 => KindsWithData,
        null => EarlierCandidates,
    };

    public AcfKind Acf => Candidates is [var only] ? only : AcfKind.Wobble;

    public Ageing Ageing => StatedAgeing ?? UsualAgeing;

    /// <summary>Data that replace an earlier source's ACF also replace the paper's ageing that came with it.</summary>
    public Ageing? StatedAgeing
    {
        get
        {
            var dataChoose = GivenAcf is null && KindsWithData.Count > 0;
            var givesWay = dataChoose && EarlierAgeing == Ageing.Independent;
            return GivenAgeing ?? (givesWay ? null : EarlierAgeing);
        }
    }

    /// <summary>The kinds for which this source has data.</summary>
    private ValueList<AcfKind> KindsWithData { get; init; }

    private ValueList<AcfKind> EarlierCandidates { get; init; }

    private Ageing? EarlierAgeing { get; init; }

    /// <summary>A measured move and a real modem belong to a real drone, which turns all antennas together.</summary>
    private Ageing UsualAgeing =>
        Acf == AcfKind.Drift || (Acf == AcfKind.Wobble && IsCoded) ? Ageing.CommonPhase : Ageing.Independent;

    public ModelChoice WithData(AcfKind kind, bool isGiven)
    {
        var others = KindsWithData.Where(each => each != kind);
        return this with { KindsWithData = isGiven ? [.. others.Append(kind).Order()] : [.. others] };
    }

    /// <summary>The same choice, as one that the next source may replace.</summary>
    public ModelChoice Settled() =>
        new() { EarlierCandidates = Candidates, EarlierAgeing = StatedAgeing, IsCoded = IsCoded };

    public bool Equals(ModelChoice other) =>
        Acf == other.Acf && Ageing == other.Ageing && (Candidates.Count > 1) == (other.Candidates.Count > 1);

    public override int GetHashCode() => HashCode.Combine(Acf, Ageing);
}
