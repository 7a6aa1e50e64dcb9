using System.Collections.Concurrent;

namespace UavAm.Certify;

/// <summary>
/// What is sent. This is the one place where the checker looks at the scenario's modulation and modes. It knows a mode
/// by one number: an uncoded one by its rate, and a coded one by its number in the table.
/// </summary>
internal sealed class Alphabet(ScenarioSettings settings)
{
    private readonly ConcurrentDictionary<int, Lazy<Pairs>[]> own = [];
    private readonly ConcurrentDictionary<int, TurnedPairs> ownTurned = [];
    private readonly ConcurrentDictionary<int, bool> pastCapacity = [];
    private readonly Dictionary<int, CodedMode> table = settings.ModeTable.Numbered().ToDictionary();

    public bool IsCoded => table.Count > 0;

    /// <summary>The modes that the scenario allows, in rising order of their data rates.</summary>
    public IEnumerable<int> Allowed =>
        (IsCoded ? table.Keys : settings.Rates.AsEnumerable()).Where(Allows).OrderBy(mode => RateOf(mode).High);

    public static int ModeOf(PlanStep step) => step.Mode ?? step.Rate;

    /// <summary>Whether there is such a mode, allowed or not.</summary>
    public bool Has(int mode) => settings.Modulation switch
    {
        _ when IsCoded => table.ContainsKey(mode),
        Modulation.Custom => settings.Constellations.Any(constellation => constellation.Bits == mode),
        _ => mode >= 1 && mode <= Limits.Rate,
    };

    public bool Allows(int mode) => Has(mode) && settings.Rates.Contains(BitsOf(mode));

    public string NameOf(int mode) => Invariant($"{(IsCoded ? "mode" : "rate")} {mode}");

    /// <summary>An MCS; one of no bits if there is none with that number.</summary>
    public CodedMode RowOf(int mode) => table.GetValueOrDefault(mode);

    /// <summary>The bits in a symbol's label.</summary>
    public int BitsOf(int mode) => IsCoded ? RowOf(mode).Bits : mode;

    /// <summary>The data bits in a symbol. An MCS that is not in the table has none.</summary>
    public Interval RateOf(int mode) =>
        IsCoded ? BitsOf(mode) * Interval.Exact(RowOf(mode).CodeRate) : mode;

    /// <summary>Whether an MCS's rate is surely above log₂(1 + SINR), at the SINR that it claims.</summary>
    public bool IsPastCapacity(int mode) => IsCoded && pastCapacity.GetOrAdd(mode, _ =>
    {
        var capacity = Elementary.Log(1 + Elementary.FromDecibels(RowOf(mode).MinSinrDb)) / Elementary.Log(2);
        return RateOf(mode).Low > capacity.High;
    });

    /// <summary>Whether a claimed code rate, if any, is a mode's own but for rounding.</summary>
    public bool HasCodeRate(int mode, double? claimed) =>
        claimed is not { } codeRate || Math.Abs(codeRate - RowOf(mode).CodeRate) <= 1e-8 * codeRate;

    /// <summary>The pairs of a rate that it has, by the energy of the sent symbol.</summary>
    public Lazy<Pairs>[] PairsOf(int rate) => settings.Modulation == Modulation.Custom
        ? own.GetOrAdd(rate, _ => Pairs.InPlane(OwnPoints(rate), scale2: 1))
        : Shapes.PairsOf(settings.Modulation, rate);

    /// <summary>The pairs of a rate that it has, by how a turn moves them.</summary>
    public TurnedPairs TurnedPairsOf(int rate) => settings.Modulation == Modulation.Custom
        ? ownTurned.GetOrAdd(rate, _ => TurnedPairs.InPlane(OwnPoints(rate), scale2: 1))
        : Shapes.TurnedPairsOf(settings.Modulation, rate);

    private Complex[] OwnPoints(int rate) =>
        [.. settings.Constellations.First(constellation => constellation.Bits == rate).Points];
}
