namespace UavAm.Operations;

/// <summary>The rows of a flight that are listed besides its totals.</summary>
internal enum Listing
{
    None,

    /// <summary>One from each estimate to the next.</summary>
    Frames,

    /// <summary>One for each transmission.</summary>
    Blocks,
}

/// <summary>One rule at one point, in fixed memory: its total, and its sums over short pieces of the flight.</summary>
internal sealed class RuleRun(int point, Scenario scenario, LinkSimulation simulation, Rule rule, Flight flight)
{
    private const int PieceCount = 150;
    private const int SlotsForProgress = 4096;

    private readonly Piece?[] pieces = new Piece?[PieceCount];

    public static Column[] FrameColumns { get; } =
    [
        new("time_s", "0.000000"), "channel_gain", "offset_db", "blocks", "losses", "outages", "delivered_bits",
        "frame_s", "energy_j",
    ];

    public static Column[] BlockColumns { get; } =
    [
        new("time_s", "0.000000"), new("slot", "0"), "sinr_db", "mcs", "tbs", "bler", "round", "decoded", "power_dbm",
    ];

    public int Point => point;

    public Scenario Scenario => scenario;

    public Vector3D? LineOfSight => simulation.LineOfSight;

    public Rule Rule => rule;

    public Delivery Total { get; private set; }

    public bool Holds => Total.Keeps(scenario);

    public double BestGain { get; private set; }

    public double ShareFlown { get; private set; }

    public RowSpool.Part? Rows { get; private set; }

    /// <summary>Those in which an uplink slot starts, if a picture was wanted.</summary>
    public IEnumerable<Piece> Pieces => pieces.OfType<Piece>();

    public Either<PlanError, RuleRun> Fly(Listing listing, RowSpool? spool, bool isPlotted, Action tellProgress)
    {
        Rows = spool?.NewPart();
        var frame = default(FlownSlot);
        var slots = 0L;
        return simulation.Fly(rule, Take).Map(total =>
        {
            AddFrame();
            Total = total;
            ShareFlown = 1;
            return this;
        });

        void Take(FlownSlot slot)
        {
            ShareFlown = Math.Clamp((slot.TimeS - flight.StartS) / (flight.EndS - flight.StartS), 0, 1);
            BestGain = Math.Max(BestGain, slot.ChannelGain ?? 0);
            if (isPlotted)
            {
                ref var piece = ref pieces[Math.Min((int)(PieceCount * ShareFlown), PieceCount - 1)];
                (piece ??= new(slot.TimeS)).Add(slot);
            }

            if (listing == Listing.Blocks && slot.Mcs is not null)
            {
                AddBlock(slot);
            }

            if (listing == Listing.Frames)
            {
                AddToFrame(slot);
            }

            if (++slots % SlotsForProgress == 0)
            {
                tellProgress();
            }
        }

        void AddBlock(in FlownSlot at) => Rows!.Add(
            at.TimeS, at.Slot, at.SinrDb, at.Mcs, at.Tbs, at.Bler, at.Round, at.IsDecoded ? 1 : 0, at.PowerDbm);

        void AddToFrame(in FlownSlot slot)
        {
            if (slot.StartsFrame)
            {
                AddFrame();
                frame = slot;
                return;
            }

            var gain = frame.ChannelGain ?? slot.ChannelGain;
            frame = frame with { ChannelGain = gain, Result = frame.Result.Then(slot.Result) };
        }

        void AddFrame()
        {
            if (frame.Result is { Frames: > 0 } sum)
            {
                var (_, frameS, blocks, outages, losses, bits, energyJ, offsetDb) = sum;
                Rows!.Add(frame.TimeS, frame.ChannelGain, offsetDb, blocks, losses, outages, bits, frameS, energyJ);
            }
        }
    }

    /// <summary>Some slots, from the start of the first to the end of the last.</summary>
    public sealed class Piece(double fromS)
    {
        private double sinrsDb;

        public double FromS => fromS;

        public double ToS { get; private set; }

        public Delivery Sum { get; private set; }

        /// <summary>The mean over the first transmissions.</summary>
        public double SinrDb => sinrsDb / Sum.Blocks;

        public void Add(in FlownSlot slot)
        {
            ToS = slot.TimeS + slot.Result.FlownS;
            Sum = Sum.Then(slot.Result);
            sinrsDb += slot.Round == 1 ? slot.SinrDb ?? 0 : 0;
        }
    }
}
