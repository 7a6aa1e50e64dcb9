using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace UavAm.Simulation;

/// <summary>
/// (9) a vector of symbols at a time. Combining N_R antennas leaves the symbol plus one complex Gaussian of variance
/// (8) over the signal, so the antennas cost nothing. Each symbol takes 96 fresh random bits: 12 for its label, and
/// 51 and 32 for its noise.
/// </summary>
internal abstract class VectorKernel<TF, TW>(int bits) : Kernel
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    /// <summary>
    /// Vectors in one batch. Each stage is a short loop over a batch, which stays in the first cache and lets the
    /// processor overlap its turns.
    /// </summary>
    protected const int Batch = 64;

    // Random streams in a block, whatever the width of the vectors, so that the counts do not depend on it.
    private const int Streams = 16;

    public override int BlockSize => 1 << 16;

    public override IReadOnlyList<(long Symbols, int Rate)> Outputs { get; } = [(1, bits)];

    public override void Run(ref Dice dice, int trials, Span<Tally> tallies)
    {
        Span<uint> seeds = stackalloc uint[4 * Streams];
        foreach (ref var seed in seeds)
        {
            seed = (uint)dice.Next();
        }

        var words = Aligned<TW>(stackalloc byte[(3 * Batch + 1) * Unsafe.SizeOf<TW>()])[..(3 * Batch)];
        var floats = Aligned<TF>(stackalloc byte[(2 * Batch + 1) * Unsafe.SizeOf<TF>()])[..(2 * Batch)];
        var labelWords = words[..Batch];
        var radiusWords = words[Batch..(2 * Batch)];
        var angleWords = words[(2 * Batch)..];
        var noiseRe = floats[..Batch];
        var noiseIm = floats[Batch..];
        var tally = default(Tally);
        for (var stream = 0; stream < Streams; stream += TW.Count)
        {
            var lanes = new LaneDice<TW>(seeds, stream);
            for (var first = stream; first < trials; first += Batch * Streams)
            {
                lanes.Fill(words);
                LaneMath<TF, TW>.Radii(radiusWords, labelWords, noiseRe);
                LaneMath<TF, TW>.Turn(angleWords, noiseRe, noiseIm);
                Send(labelWords, noiseRe, noiseIm);
                tally += Count(labelWords, trials - first);
            }
        }

        tallies[0] = tally;
    }

    /// <summary>
    /// Modulates the low 12 bits of each word, adds the CN(0, 1) noise, detects, and leaves the sent label XOR the
    /// detected one.
    /// </summary>
    protected abstract void Send(Span<TW> words, ReadOnlySpan<TF> noiseRe, ReadOnlySpan<TF> noiseIm);

    /// <summary>A vector that straddles two cache lines costs twice as much to load or store.</summary>
    private static Span<T> Aligned<T>(Span<byte> stack)
        where T : unmanaged
    {
        var address = Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref stack[0]);
        var padding = (int)(-address & (Unsafe.SizeOf<T>() - 1));
        return MemoryMarshal.Cast<byte, T>(stack[padding..]);
    }

    /// <summary>Counts only the lanes whose trial is among the next <paramref name="left"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static Tally Count(ReadOnlySpan<TW> wrongBits, int left)
    {
        TW errors = 0u;
        TW squares = 0u;
        var wanted = TW.Indices - (uint)left; // negative in the lanes that count
        foreach (var each in wrongBits)
        {
            var wrong = LaneMath<TF, TW>.PopCount(each & TW.Negative(wanted));
            errors += wrong;
            squares += wrong * wrong;
            wanted += (uint)Streams;
        }

        return new(TW.Sum(errors), TW.Sum(squares));
    }
}
