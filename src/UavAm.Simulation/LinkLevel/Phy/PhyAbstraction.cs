namespace UavAm.Simulation;

/// <summary>The modem's error curves: from an MCS and an SINR to the chance that a block is lost.</summary>
internal sealed class PhyAbstraction
{
    private readonly double maxDbm;
    private readonly BlockFormat?[] byMcs = new BlockFormat?[CodedMode.MostInTable];
    private readonly BlockFormat[] fastestFirst;

    public PhyAbstraction(Uplink link)
    {
        maxDbm = link.Settings.MaxPowerDbm;
        foreach (var (number, row) in link.Scenario.ModeTable.Numbered())
        {
            byMcs[number] = new(number, row, link);
        }

        fastestFirst = [.. Mode.AllowedIn(link.Scenario).Reverse().Select(mode => FormatOf(mode.Number ?? 0))];
    }

    public BlockFormat FormatOf(int mcs) => byMcs[mcs]!;

    /// <summary>Why a rule's grant cannot be sent.</summary>
    public FieldError? FaultOf(in Grant grant) => grant switch
    {
        { Mcs: { } mcs } when byMcs.ElementAtOrDefault(mcs) is null =>
            FieldError.Of("mcs", mcs, "an index in the scenario's MCS table"),
        { PowerDbm: { } dbm } when !(dbm >= -400 && dbm <= maxDbm) =>
            FieldError.Outside("power_dbm", dbm, -400, maxDbm).Single(),
        _ => null,
    };

    /// <summary>The MCS that delivers the most in the mean.</summary>
    public int BestAt(double sinrDb)
    {
        var best = fastestFirst[^1];
        var mostBits = 0.0;
        for (var i = 0; i < fastestFirst.Length && fastestFirst[i].Bits > mostBits; i++)
        {
            var bits = fastestFirst[i].Bits * (1 - fastestFirst[i].LostAt(round: 1, sinrDb));
            best = bits > mostBits ? fastestFirst[i] : best;
            mostBits = Math.Max(mostBits, bits);
        }

        return best.Mcs;
    }
}
