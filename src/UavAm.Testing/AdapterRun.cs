namespace UavAm.Testing;

/// <summary>The calls that a scheduler makes on one adapter.</summary>
/// <param name="Bler">The limit.</param>
/// <param name="Modes">The table.</param>
/// <param name="Turns">A report and a decision each, in order.</param>
/// <param name="CrcsAtOnce">After so many turns, their CRCs are given.</param>
/// <param name="AreCrcsReversed">Whether the newest of those comes first.</param>
public sealed record AdapterRun(
    double Bler,
    ValueList<CodedMode> Modes,
    ValueList<AdapterRun.Turn> Turns,
    int CrcsAtOnce,
    bool AreCrcsReversed = false)
{
    /// <summary>Its link.</summary>
    public Scenario Scenario => Scenario.Create(new() { Bler = Bler, Modes = Modes }).Sure();

    /// <summary>What <see cref="LinkAdapter"/> decides in each turn.</summary>
    public IEnumerable<Answer> Answers()
    {
        var adapter = LinkAdapter.Create(Scenario).Sure();
        var slot = 0L;
        foreach (var turns in Turns.Chunk(CrcsAtOnce))
        {
            List<(Decision Decision, bool IsDecoded)> sent = [];
            foreach (var turn in turns)
            {
                slot += turn.SlotsLater;
                var decision = adapter.Observe(slot, turn.SinrDb).Decide(slot + turn.SlotsAhead, turn.ResourceBlocks);
                adapter = decision.Next;
                sent.Insert(AreCrcsReversed ? 0 : sent.Count, (decision, turn.IsDecoded));
                yield return new(decision.Mcs, decision.Tbs, decision.Bler, decision.IsInRange);
            }

            adapter = sent.Aggregate(adapter, (before, each) => before.Acknowledge(each.Decision, each.IsDecoded));
        }
    }

    /// <summary>A report, and a decision whose block is then decoded or lost.</summary>
    /// <param name="SlotsLater">The slots since the last report.</param>
    /// <param name="SinrDb">The report.</param>
    /// <param name="SlotsAhead">How far after it the decision's slot is.</param>
    /// <param name="ResourceBlocks">The grant's width.</param>
    /// <param name="IsDecoded">Its CRC.</param>
    public readonly record struct Turn(
        int SlotsLater, double SinrDb, int SlotsAhead, int ResourceBlocks, bool IsDecoded);

    /// <summary>The parts of a <see cref="Decision"/> that the laws judge.</summary>
    /// <param name="Mcs">The MCS index.</param>
    /// <param name="Tbs">The data bits in the block.</param>
    /// <param name="Bler">The forecast chance of losing it.</param>
    /// <param name="IsInRange">Whether the limit can be kept.</param>
    public readonly record struct Answer(int Mcs, int Tbs, double Bler, bool IsInRange);
}
