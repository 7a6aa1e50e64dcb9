namespace UavAm.Operations;

/// <summary>One rule's frames in fixed memory: their total, and their sums over short pieces of the flight.</summary>
internal sealed class RuleTrace(Rule rule, Motion motion)
{
    private const int PieceCount = 150;

    private readonly Piece?[] pieces = new Piece?[PieceCount];

    public Rule Rule => rule;

    public Delivery Total { get; private set; }

    public double BestGain { get; private set; }

    public double ShareFlown { get; private set; }

    /// <summary>Those in which a frame starts.</summary>
    public IEnumerable<Piece> Pieces => pieces.OfType<Piece>();

    public void Add(FlownFrame frame)
    {
        ShareFlown = (frame.TimeS - motion.StartS) / (motion.EndS - motion.StartS);
        var index = Math.Min((int)(PieceCount * ShareFlown), PieceCount - 1);
        var before = pieces[index] ?? new(frame.TimeS, frame.TimeS, Sum: default);
        pieces[index] = new(before.FromS, frame.TimeS + frame.Result.FlownS, before.Sum.Then(frame.Result));
        Total = Total.Then(frame.Result);
        BestGain = Math.Max(BestGain, frame.ChannelGain);
    }

    /// <summary>Some frames, from the start of the first to the end of the last.</summary>
    public sealed record Piece(double FromS, double ToS, Delivery Sum);
}
