namespace UavAm.Functional;

/// <summary>One stretch of a log, with the place that the drone has reached at each sample.</summary>
internal sealed class Route
{
    private readonly ValueList<MotionSample> samples;
    private readonly Vector3D[] places;

    public Route(ValueList<MotionSample> samples)
    {
        this.samples = samples;
        places = new Vector3D[samples.Count];
        for (var i = 1; i < places.Length; i++)
        {
            var intervalS = samples[i].TimeS - samples[i - 1].TimeS;
            places[i] = places[i - 1] + intervalS / 2 * (samples[i - 1].Velocity + samples[i].Velocity);
        }
    }

    public double StartS => samples[0].TimeS;

    public double DurationS => samples[^1].TimeS - StartS;

    /// <summary>Where the drone is, some time after the first sample.</summary>
    public Vector3D PlaceAt(double sinceS)
    {
        var cell = CellAt(sinceS);
        return Move(first: 0, sinceS, ref cell);
    }

    /// <summary>How many samples have an age still to come in the stretch. They are the first ones.</summary>
    public int Starts(double ageS)
    {
        // An age that reaches the last sample but for rounding counts.
        var lastS = samples[^1].TimeS;
        var count = samples.Count - 1;
        while (count > 0 && lastS - samples[count - 1].TimeS < ageS * (1 - 1e-9))
        {
            count--;
        }

        return count;
    }

    /// <summary>The move from a sample over an age.</summary>
    /// <param name="first">The sample.</param>
    /// <param name="ageS">The age.</param>
    /// <param name="cell">A sample that is not after the move's end. It is carried on to the last such one.</param>
    public Vector3D Move(int first, double ageS, ref int cell)
    {
        // Only differences of times are added to the age, as a clock may count from 1970.
        var startS = samples[first].TimeS;
        cell = Math.Max(cell, first);
        while (cell + 2 < samples.Count && samples[cell + 1].TimeS - startS <= ageS)
        {
            cell++;
        }

        var (cellS, velocity) = samples[cell];
        var intoS = ageS - (cellS - startS);
        var change = 1 / (samples[cell + 1].TimeS - cellS) * (samples[cell + 1].Velocity - velocity);
        return places[cell] - places[first] + intoS * velocity + intoS * intoS / 2 * change;
    }

    private int CellAt(double sinceS) =>
        Math.Clamp(~samples.Span.BinarySearch(new JustAfter(StartS + sinceS)) - 1, 0, samples.Count - 2);

    private readonly record struct JustAfter(double TimeS) : IComparable<MotionSample>
    {
        public int CompareTo(MotionSample other) => other.TimeS <= TimeS ? 1 : -1;
    }
}
