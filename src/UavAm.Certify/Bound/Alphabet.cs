using System.Numerics;

namespace UavAm.Certify;

/// <summary>
/// What is sent. This is the one place where the checker looks at the scenario's choice of modulation.
/// </summary>
internal sealed class Alphabet(ScenarioSettings settings)
{
    private readonly Dictionary<int, Lazy<Pairs>[]> own = [];
    private readonly Dictionary<int, TurnedPairs> ownTurned = [];

    /// <summary>The rates that the scenario allows and has a constellation for, in rising order.</summary>
    public IEnumerable<int> AllowedRates => settings.Rates.Where(Has);

    /// <summary>Whether the modulation has a constellation at a rate, allowed or not.</summary>
    public bool Has(int rate) =>
        settings.Modulation == Modulation.Custom
            ? settings.Constellations.Any(constellation => constellation.Bits == rate)
            : rate >= 1 && rate <= Limits.Rate;

    public bool Allows(int rate) => settings.Rates.Contains(rate) && Has(rate);

    /// <summary>The pairs of a rate that it has, by the energy of the sent symbol.</summary>
    public Lazy<Pairs>[] PairsOf(int rate)
    {
        if (settings.Modulation != Modulation.Custom)
        {
            return Shapes.PairsOf(settings.Modulation, rate);
        }

        if (!own.TryGetValue(rate, out var pairs))
        {
            pairs = Pairs.InPlane(OwnPoints(rate), scale2: 1);
            own.Add(rate, pairs);
        }

        return pairs;
    }

    /// <summary>The pairs of a rate that it has, by how a turn moves them.</summary>
    public TurnedPairs TurnedPairsOf(int rate)
    {
        if (settings.Modulation != Modulation.Custom)
        {
            return Shapes.TurnedPairsOf(settings.Modulation, rate);
        }

        if (!ownTurned.TryGetValue(rate, out var pairs))
        {
            pairs = TurnedPairs.InPlane(OwnPoints(rate), scale2: 1);
            ownTurned.Add(rate, pairs);
        }

        return pairs;
    }

    private Complex[] OwnPoints(int rate) =>
        [.. settings.Constellations.First(constellation => constellation.Bits == rate).Points];
}
