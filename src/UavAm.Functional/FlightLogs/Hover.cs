namespace UavAm.Functional;

/// <summary>A part of a log in which the drone stays in one place, with all of its gusts.</summary>
/// <param name="FromS">Its first time, rounded down to a millisecond.</param>
/// <param name="ToS">Its last, rounded up.</param>
/// <param name="DriftMm">Its drift at <see cref="LogHalves.AgeMs"/>, with no margin.</param>
public sealed record Hover(double FromS, double ToS, double DriftMm)
{
    private const int MostListed = 5;
    private const double ShortestS = 5;

    // A gust pushes a drone away and it comes back, however fast. One that travels ends a window this far away.
    private const double WindowS = 4;
    private const double TravelM = 0.75;

    // Its journey lasts while it goes that way at more metres a second than this.
    private const double LeastPace = 0.1;

    // A longer break in the samples is a landing. A shorter one, such as a reset of the estimator, parts no hover.
    private const double LongestBreakS = 1;

    /// <summary>The five longest that can be fitted, in order of time.</summary>
    public static Either<PlanError, ValueList<Hover>> In(Motion motion) =>
        InvalidInput.Or<ValueList<Hover>>(DriftFit.Faults(motion), () =>
        {
            var longestFirst =
                from span in Spans(motion)
                where span.ToS - span.FromS >= ShortestS
                orderby span.ToS - span.FromS descending
                select (FromS: Math.Floor(span.FromS * 1e3) / 1e3, ToS: Math.Ceiling(span.ToS * 1e3) / 1e3);
            var fitted =
                from span in longestFirst.Take(MostListed)
                from part in motion.Between(span.FromS, span.ToS).Bind(each => each.InFlight()).RightAsEnumerable()
                where LogHalves.Of(part).IsRight
                from tail in DriftFit.Tail(part, LogHalves.AgeMs).RightAsEnumerable()
                select new Hover(span.FromS, span.ToS, tail.DriftMm);
            return [.. fitted.OrderBy(hover => hover.FromS)];
        });

    private static List<(double FromS, double ToS)> Spans(Motion motion)
    {
        List<(double FromS, double ToS)> spans = [];
        var longestBreakS = Math.Max(LongestBreakS, 2 * motion.IntervalS);
        var wasHovering = false;
        foreach (var stretch in motion.Stretches.Where(stretch => stretch.Count > 1))
        {
            var route = new Route(stretch);
            foreach (var sample in stretch)
            {
                var hovers = !Travels(route, sample);
                if (hovers && wasHovering && sample.TimeS - spans[^1].ToS <= longestBreakS)
                {
                    spans[^1] = (spans[^1].FromS, sample.TimeS);
                }
                else if (hovers)
                {
                    spans.Add((sample.TimeS, sample.TimeS));
                }

                wasHovering = hovers;
            }
        }

        return spans;
    }

    private static bool Travels(Route route, MotionSample sample)
    {
        var sinceS = sample.TimeS - route.StartS;
        var start = route.PlaceAt(Math.Max(sinceS - WindowS / 2, 0));
        var end = route.PlaceAt(Math.Min(sinceS + WindowS / 2, route.DurationS));
        var journey = end - start;
        return journey.Length > TravelM && sample.Velocity.Dot(journey) > LeastPace * journey.Length;
    }
}
