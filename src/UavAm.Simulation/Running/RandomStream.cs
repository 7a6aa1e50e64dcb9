namespace UavAm.Simulation;

/// <summary>One stream of random numbers: Blackman and Vigna's xoshiro256++, seeded by SplitMix64.</summary>
internal struct RandomStream
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    private ulong s0;
    private ulong s1;
    private ulong s2;
    private ulong s3;

    public RandomStream(long seed, long number)
    {
        // Every word of the state depends on both numbers.
        var ofSeed = Mix((ulong)seed + Golden);
        var ofStream = Mix((ulong)number + 2 * Mix(Golden));
        s0 = Mix(ofSeed + ofStream);
        s1 = Mix(ofSeed - Mix(ofStream));
        s2 = Mix(s0 + Golden);
        s3 = Mix(s1 + Golden);
    }

    /// <summary>Whether a block with an SINR is lost. An outage needs no random number.</summary>
    public bool Loses(ErrorCurve curve, double sinr) =>
        curve.IsStep ? sinr < curve.MinSinr : Uniform() < curve.LostAt(sinr);

    public static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    public ulong Next()
    {
        var result = BitOperations.RotateLeft(s0 + s3, 23) + s0;
        var shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    public int Label(int bits) => (int)(Next() >> (64 - bits));

    /// <summary>Strictly between 0 and 1.</summary>
    public double Uniform() => ((long)(Next() >> 12) + 0.5) / (1L << 52);

    /// <summary>CN(0, 1).</summary>
    public Complex Gaussian() => GaussianBeyond(0);

    /// <summary>
    /// CN(0, 1) given that its energy is above a floor. The energy is exponential, so the floor just adds. By
    /// Marsaglia's polar method.
    /// </summary>
    public Complex GaussianBeyond(double floor)
    {
        while (true)
        {
            var point = new Complex(2 * Uniform() - 1, 2 * Uniform() - 1);
            var uniform = point.Norm();
            if (uniform < 1)
            {
                return point * Math.Sqrt((floor - Math.Log(uniform)) / uniform);
            }
        }
    }

    /// <summary>N(0, 1).</summary>
    public double Normal() => Math.Sqrt(2) * Gaussian().Real;

    /// <summary>The energy of a number of CN(0, 1) values: a gamma variate, by Marsaglia and Tsang's method.</summary>
    public double Energy(int count)
    {
        if (count == 0)
        {
            return 0;
        }

        var d = count - 1.0 / 3;
        while (true)
        {
            var x = Normal();
            var root = 1 + x / Math.Sqrt(9 * d);
            var v = root * root * root;
            var u = Uniform();
            var passesSqueeze = u < 1 - 0.0331 * x * x * x * x;
            if (v > 0 && (passesSqueeze || Math.Log(u) < x * x / 2 + d * (1 - v + Math.Log(v))))
            {
                return d * v;
            }
        }
    }
}
