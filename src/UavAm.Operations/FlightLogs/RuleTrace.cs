namespace UavAm.Operations;

/// <summary>One rule's frames in fixed memory: their total, and their sums over short pieces of the flight.</summary>
internal sealed class RuleTrace(LinkRule rule, Motion motion)
{
    private const int PieceCount = 150;

    private readonly Piece?[] pieces = new Piece?[PieceCount];
    private double shareFlown;

    public LinkRule Rule => rule;

    public Delivery Total { get; private set; }

    public double BestGain { get; private set; }

    /// <summary>Why its flight ended early.</summary>
    public PlanError? Error { get; set; }

    public string Progress => $"{rule.Name} {shareFlown:P0}";

    /// <summary>Whether it plans for the scenario's limit.</summary>
    public bool HasLimit => rule.Name is FlyOperation.Plan or FlyOperation.OpenLoop;

    /// <summary>Those in which a frame starts.</summary>
    public IEnumerable<Piece> Pieces => pieces.OfType<Piece>();

    public void Add(FlownFrame frame)
    {
        shareFlown = (frame.TimeS - motion.StartS) / (motion.EndS - motion.StartS);
        var index = Math.Min((int)(PieceCount * shareFlown), PieceCount - 1);
        var before = pieces[index] ?? new(frame.TimeS, frame.TimeS, Sum: default);
        pieces[index] = new(before.FromS, frame.TimeS + frame.Result.FlownS, before.Sum.Then(frame.Result));
        Total = Total.Then(frame.Result);
        BestGain = Math.Max(BestGain, frame.ChannelGain);
    }

    /// <summary>Some frames, from the start of the first to the end of the last.</summary>
    public sealed record Piece(double FromS, double ToS, Delivery Sum);
}
