using System.Runtime.InteropServices;

namespace UavAm.Simulation;

/// <summary>
/// The memory of some trials, taken piece by piece from the stack. Each stage is a short loop over a batch, which
/// stays in the first cache. Trial k is at place k in vectors of any width, so the counts do not depend on that.
/// </summary>
internal ref struct Batch<TF, TW>
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    /// <summary>A batch holds a multiple of this many lanes: each half has a lane for every random stream.</summary>
    public const int Grain = 2 * LaneNoise<TF, TW>.Streams;

    private const int CacheLine = 64;
    private const int MostPieces = 12;

    private readonly int pieceBytes;
    private Span<byte> free;

    public Batch(Span<byte> stack, int trials)
    {
        // A vector that straddles two cache lines costs twice as much to load or store.
        var address = Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref stack[0]);
        free = stack[(int)(-address & (CacheLine - 1))..];
        pieceBytes = (trials + Grain - 1) / Grain * Grain * sizeof(float);
        Trials = trials;
    }

    /// <summary>How many of the lanes count.</summary>
    public int Trials { get; }

    public static int BytesFor(int trials) => MostPieces * trials * sizeof(float) + CacheLine;

    public Span<TW> Words() => MemoryMarshal.Cast<byte, TW>(Take());

    public Span<TF> Floats() => MemoryMarshal.Cast<byte, TF>(Take());

    public LanePoints<TF> Points() => new(Floats(), Floats());

    private Span<byte> Take()
    {
        var piece = free[..pieceBytes];
        free = free[pieceBytes..];
        return piece;
    }
}
