using System.Runtime.InteropServices;

namespace UavAm.Simulation;

/// <summary>
/// Random numbers for a batch. Lane k of a span is from stream k mod 16, whatever the width of the vectors. The few
/// lanes that a vector cannot finish are drawn again one by one, from a stream of doubles.
/// </summary>
internal ref struct LaneNoise<TF, TW>
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    public const int Streams = 16;

    /// <summary>The four words of each stream.</summary>
    public const int StateWords = 4 * Streams;

    // Past this energy a word is too coarse: its steps are 6e-5 of the chance that is left.
    private const float FarEnergy = 11;

    private readonly Span<LaneStream<TW>> streams;
    private RandomStream spare;

    /// <summary>It keeps its streams in the room that it is given.</summary>
    public LaneNoise(scoped ref RandomStream stream, Span<uint> room)
    {
        // The seeds are four rows, with a column for each stream.
        Span<uint> seeds = stackalloc uint[StateWords];
        foreach (ref var seed in seeds)
        {
            seed = (uint)stream.Next();
        }

        var rows = MemoryMarshal.Cast<uint, TW>(seeds);
        streams = MemoryMarshal.Cast<uint, LaneStream<TW>>(room);
        var width = streams.Length;
        for (var i = 0; i < width; i++)
        {
            streams[i] = new(rows[i], rows[i + width], rows[i + 2 * width], rows[i + 3 * width]);
        }

        spare = new((long)stream.Next(), number: 0);
    }

    private static int Columns => Streams / TW.Count;

    [MethodImpl(Compile.AsLoop)]
    public readonly void Words(Span<TW> words)
    {
        for (var column = 0; column < Columns; column++)
        {
            // A copy of the state stays in registers.
            var stream = streams[column];
            for (var i = column; (uint)i < (uint)words.Length; i += Columns)
            {
                words[i] = stream.Next();
            }

            streams[column] = stream;
        }
    }

    /// <summary>The energy of CN(0, 1) values: −ln u, as in Box and Muller's method.</summary>
    public void Energies(Span<TF> energies)
    {
        Words(MemoryMarshal.Cast<TF, TW>(energies));
        EnergiesFromBits(energies);
    }

    /// <summary>Replaces each random word with the energy that it stands for.</summary>
    [MethodImpl(Compile.AsLoop)]
    public void EnergiesFromBits(Span<TF> energies)
    {
        TF greatest = 0f;
        foreach (ref var lanes in energies)
        {
            var uniform = TF.Convert(TF.Bits(lanes) >>> 1); // 2³¹ u
            var energy = LaneMath<TF, TW>.LnOfInverse(uniform, power: 31);
            greatest = TF.Max(greatest, energy);
            lanes = energy;
        }

        if (TW.Sum(TF.IsBelow(FarEnergy, greatest)) != 0)
        {
            RedrawFar(energies.AsFloats());
        }
    }

    /// <summary>Points of the unit circle.</summary>
    [MethodImpl(Compile.AsLoop)]
    public readonly void Directions(LanePoints<TF> values)
    {
        var (re, im) = values;
        Words(MemoryMarshal.Cast<TF, TW>(im));
        for (var i = 0; i < re.Length; i++)
        {
            LaneMath<TF, TW>.Polar(1f, TF.Bits(im[i]), out re[i], out im[i]);
        }
    }

    /// <summary>CN(0, 1) values.</summary>
    [MethodImpl(Compile.AsLoop)]
    public void Gaussians(LanePoints<TF> values)
    {
        var (re, im) = values;
        Energies(re);
        Words(MemoryMarshal.Cast<TF, TW>(im));
        for (var i = 0; i < re.Length; i++)
        {
            LaneMath<TF, TW>.Polar(TF.Sqrt(re[i]), TF.Bits(im[i]), out re[i], out im[i]);
        }
    }

    /// <summary>N(0, ½) values: the two parts of half as many CN(0, 1) values.</summary>
    public void HalfNormals(Span<TF> values)
    {
        var half = values.Length / 2;
        Gaussians(new(values[..half], values[half..]));
    }

    /// <summary>
    /// <see cref="RandomStream.Energy"/> in each lane. A lane that its test refuses is drawn again by that.
    /// </summary>
    [MethodImpl(Compile.AsLoop)]
    public void EnergiesOf(int count, Span<TF> energies, Span<TW> refused)
    {
        if (count == 0)
        {
            energies.Clear();
            return;
        }

        var halfNormals = energies;
        var minusLnUs = MemoryMarshal.Cast<TW, TF>(refused);
        HalfNormals(halfNormals);
        Energies(minusLnUs);
        var d = count - 1f / 3;
        var rootPerHalfNormal = MathF.Sqrt(2 / (9 * d));
        for (var i = 0; i < energies.Length; i++)
        {
            // A root under the floor is refused in any case, by its logarithm.
            var root = TF.Max(1f + halfNormals[i] * rootPerHalfNormal, 1e-12f);
            var v = root * root * root;
            var lnChance = halfNormals[i] * halfNormals[i] + d * (1f - v - LaneMath<TF, TW>.LnOfInverse(v, power: 0));
            refused[i] = TF.IsBelow(lnChance + minusLnUs[i], 0f);
            energies[i] = d * v;
        }

        var left = refused.AsWords();
        while (left.LastIndexOfAnyExcept(0u) is >= 0 and var lane)
        {
            energies.AsFloats()[lane] = (float)spare.Energy(count);
            left = left[..lane];
        }
    }

    /// <summary>An exponential variate has no memory, so what it has past a level is another one.</summary>
    private void RedrawFar(Span<float> energies)
    {
        foreach (ref var energy in energies)
        {
            if (energy > FarEnergy)
            {
                energy = FarEnergy - (float)Math.Log(spare.Uniform());
            }
        }
    }
}
