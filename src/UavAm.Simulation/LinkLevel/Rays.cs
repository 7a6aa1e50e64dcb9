namespace UavAm.Simulation;

/// <summary>
/// A channel of plane waves: a line of sight, and scattered rays. Each turns by k times the drone's move along its own
/// direction. It uses none of the planner's formulas.
/// </summary>
/// <param name="Waves">Each ray's direction, times k.</param>
/// <param name="Gains">For each ray, its gain at each antenna while the drone is at the origin.</param>
internal sealed record Rays(Vector3D[] Waves, Complex[][] Gains)
{
    private const int Scattered = 32;

    // No frame has this number.
    private const long OwnStream = -1;

    public static Rays Draw(ScenarioSettings link, Vector3D lineOfSight, double ricianK, long seed)
    {
        var stream = new RandomStream(seed, OwnStream);
        var waveNumber = Math.Tau * link.CarrierGhz * 1e9 / MathNet.Numerics.Constants.SpeedOfLight;
        var directShare = ricianK / (ricianK + 1);

        // An antenna's mean power is 1, as in (3), however strong the estimate is.
        var scatteredDeviation = Math.Sqrt(1 / (ricianK + 1) / Scattered);

        List<Vector3D> directions = [lineOfSight];
        List<Complex[]> gains = [[.. link.Channel.Select(gain => Math.Sqrt(directShare) * gain)]];
        for (var ray = 0; ray < Scattered; ray++)
        {
            directions.Add(Directions.Unit(new(stream.Normal(), stream.Normal(), stream.Normal())));
            gains.Add([.. link.Channel.Select(_ => scatteredDeviation * stream.Gaussian())]);
        }

        return new([.. directions.Select(direction => waveNumber * direction)], [.. gains]);
    }

    /// <summary>Each antenna's gain, with the drone at a place.</summary>
    public ValueList<Complex> At(Vector3D place)
    {
        var sums = new Complex[Gains[0].Length];
        for (var ray = 0; ray < Waves.Length; ray++)
        {
            var turn = Complex.FromPolarCoordinates(1, Waves[ray].Dot(place));
            for (var antenna = 0; antenna < sums.Length; antenna++)
            {
                sums[antenna] += turn * Gains[ray][antenna];
            }
        }

        return [.. sums];
    }

    /// <summary>The same rays through the weights ĥ*/‖ĥ‖, which leave one antenna.</summary>
    public Combined CombinedBy(ValueList<Complex> estimate)
    {
        var size = Math.Sqrt(Channel.Gain(estimate.Span));
        var gains = new Complex[Waves.Length];
        for (var ray = 0; ray < gains.Length; ray++)
        {
            for (var antenna = 0; antenna < estimate.Count; antenna++)
            {
                gains[ray] += Complex.Conjugate(estimate[antenna]) / size * Gains[ray][antenna];
            }
        }

        return new(Waves, gains, size);
    }

    /// <summary>The rays after the receiver's combining.</summary>
    /// <param name="Waves">Each ray's direction, times k.</param>
    /// <param name="Gains">Each ray's combined gain.</param>
    /// <param name="Estimated">‖ĥ‖, their sum where the estimate was made.</param>
    public sealed record Combined(Vector3D[] Waves, Complex[] Gains, double Estimated)
    {
        public Complex At(Vector3D place)
        {
            var sum = Complex.Zero;
            for (var ray = 0; ray < Waves.Length; ray++)
            {
                var (sine, cosine) = Math.SinCos(Waves[ray].Dot(place));
                sum += new Complex(cosine, sine) * Gains[ray];
            }

            return sum;
        }
    }
}
