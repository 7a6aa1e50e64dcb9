namespace UavAm.Simulation;

/// <summary>
/// A channel of plane waves: a line of sight, and scattered rays. Each turns by k times the drone's move along its own
/// direction. It uses none of the planner's formulas.
/// </summary>
/// <param name="Waves">Each ray's direction times k, as a row for each axis.</param>
/// <param name="Gains">For each antenna, each ray's gain while the drone is at the origin.</param>
internal sealed record Rays(double[][] Waves, Rays.Row[] Gains)
{
    private const int Scattered = 32;

    // Rays with no gain fill up the last vector.
    private const int Room = 40;

    // No stretch of a flight has this number.
    private const long OwnStream = -1;

    public static Rays Draw(ScenarioSettings link, Vector3D lineOfSight, double ricianK, long seed)
    {
        var stream = new RandomStream(seed, OwnStream);
        var waveNumber = Math.Tau * link.CarrierGhz * 1e9 / MathNet.Numerics.Constants.SpeedOfLight;
        var direct = Math.Sqrt(ricianK / (ricianK + 1));

        // An antenna's mean power is 1, as in (3), however strong the estimate is.
        var scattered = Math.Sqrt(1 / (ricianK + 1) / Scattered);

        double[][] waves = [new double[Room], new double[Room], new double[Room]];
        var rays = new Rays(waves, [.. link.Channel.Select(_ => new Row())]);
        for (var ray = 0; ray <= Scattered; ray++)
        {
            var direction = ray == 0
                ? lineOfSight
                : Directions.Unit(new(stream.Normal(), stream.Normal(), stream.Normal()));
            rays.Waves[0][ray] = waveNumber * direction.X;
            rays.Waves[1][ray] = waveNumber * direction.Y;
            rays.Waves[2][ray] = waveNumber * direction.Z;
            foreach (var (antenna, row) in rays.Gains.Index())
            {
                row[ray] = ray == 0 ? direct * link.Channel[antenna] : scattered * stream.Gaussian();
            }
        }

        return rays;
    }

    /// <summary>Writes each ray's turn, e^(jk·x), with the drone at a place.</summary>
    public void TurnsAt(Vector3D place, Row turns)
    {
        for (var ray = 0; ray <= Scattered; ray += Vector<double>.Count)
        {
            var phase =
                place.X * Lanes(Waves[0], ray) + place.Y * Lanes(Waves[1], ray) + place.Z * Lanes(Waves[2], ray);
            var (sine, cosine) = Vector.SinCos(phase);
            cosine.CopyTo(turns.Real, ray);
            sine.CopyTo(turns.Imaginary, ray);
        }
    }

    private static Vector<double> Lanes(double[] values, int first) => new(values, first);

    /// <summary>A complex number for each ray.</summary>
    public sealed class Row
    {
        public double[] Real { get; } = new double[Room];

        public double[] Imaginary { get; } = new double[Room];

        public Complex this[int ray]
        {
            set
            {
                Real[ray] = value.Real;
                Imaginary[ray] = value.Imaginary;
            }
        }

        /// <summary>The sum of the products, with no conjugate.</summary>
        public Complex Dot(Row other)
        {
            var real = Vector<double>.Zero;
            var imaginary = Vector<double>.Zero;
            for (var ray = 0; ray <= Scattered; ray += Vector<double>.Count)
            {
                real += Lanes(Real, ray) * Lanes(other.Real, ray) - Lanes(Imaginary, ray) * Lanes(other.Imaginary, ray);
                imaginary +=
                    Lanes(Real, ray) * Lanes(other.Imaginary, ray) + Lanes(Imaginary, ray) * Lanes(other.Real, ray);
            }

            return new(Vector.Sum(real), Vector.Sum(imaginary));
        }

        /// <summary>Becomes a share of itself, plus a weight times another row.</summary>
        public void Mix(double own, Complex weight, Row other)
        {
            for (var ray = 0; ray <= Scattered; ray += Vector<double>.Count)
            {
                var real = weight.Real * Lanes(other.Real, ray) - weight.Imaginary * Lanes(other.Imaginary, ray);
                var imaginary = weight.Real * Lanes(other.Imaginary, ray) + weight.Imaginary * Lanes(other.Real, ray);
                (own * Lanes(Real, ray) + real).CopyTo(Real, ray);
                (own * Lanes(Imaginary, ray) + imaginary).CopyTo(Imaginary, ray);
            }
        }
    }
}
