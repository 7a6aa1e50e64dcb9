global using Moves = System.ArraySegment<UavAm.Model.Vector3D>;

namespace UavAm.Functional;

/// <summary>All the stretches of a log.</summary>
internal sealed class Routes(Motion motion)
{
    // A long log's moves take tens of megabytes, so every age uses the same memory.
    private readonly Vector3D[] buffer = new Vector3D[motion.Count];

    public Route[] All { get; } = [.. motion.Stretches.Select(stretch => new Route(stretch))];

    /// <summary>Every move over one age, in metres, until the next call; or an error if there are too few.</summary>
    public Either<PlanError, Moves> MovesOver(double ageS)
    {
        var count = 0;
        foreach (var route in All)
        {
            var cell = 0;
            var starts = route.Starts(ageS);
            for (var first = 0; first < starts; first++)
            {
                buffer[count++] = route.Move(first, ageS, ref cell);
            }
        }

        var allowed = Invariant($"at least {Motion.LeastSamples}: give a longer stretch without gaps");
        return count >= Motion.LeastSamples
            ? new Moves(buffer, 0, count)
            : InvalidInput.Of(FieldError.Of(Invariant($"the number of moves of {ageS * 1e3:g6} ms"), count, allowed));
    }
}
