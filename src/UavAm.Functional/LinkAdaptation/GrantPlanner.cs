namespace UavAm.Functional;

/// <summary>
/// The plan for the few slots of one decision. A slot's end is a known age, so nothing is inverted: it asks the
/// planner's own bound whether a mode holds there. The steps are those of <see cref="Planner.Plan"/>.
/// </summary>
internal sealed class GrantPlanner
{
    private readonly PilotOutage[] modes;
    private readonly Bursts bursts;
    private readonly Distortion distortion;
    private readonly PowerLevels levels;
    private readonly double waveNumber;
    private readonly double intervalS;

    // For each slot up to the horizon, the age at its end, and σ² there by the scenario alone.
    private readonly (double AgeS, double Variance)[] slots;

    public GrantPlanner(RunningLink link, Autocorrelation acf)
    {
        var model = (PilotTracked)link.Problem.Model;
        Link = link;
        bursts = model.Bursts;
        modes = [.. link.Problem.Solvers.Select(solver => solver.Mode).Select(SolverOf)];
        distortion = Distortion.Of(link.Settings);
        levels = link.Problem.Levels;
        waveNumber = Radio.WaveNumber(link.Settings);
        intervalS = model.IntervalS;
        slots =
        [
            .. from slot in Enumerable.Range(1, link.Slots)
               let ageS = link.AgeS(slot)
               where ageS <= link.Problem.Timing.RoundDown(acf.HorizonS)
               select (ageS, acf.WorstAt(ageS).Variance),
        ];

        PilotOutage SolverOf(Mode mode) => new(mode, ErrorCurve.Planned(mode.Code!.Value, link.Settings), bursts);
    }

    public RunningLink Link { get; }

    public bool HasSlots => slots.Length > 0;

    /// <summary>In each slot, the fastest mode that holds at maximum power, at its lowest level.</summary>
    /// <param name="radio">The link at maximum power, as reported.</param>
    /// <param name="speedMps">The drone's speed.</param>
    /// <param name="nearLevel">Where the search for the first level starts. It changes only the time taken.</param>
    /// <param name="steps">Room for a step in each slot.</param>
    /// <returns>How many steps there are, and the level of the first.</returns>
    public (int Count, int FirstLevel) Plan(Radio radio, double speedMps, int nearLevel, Span<PlanStep> steps)
    {
        var radiansPerS = waveNumber * speedMps;
        var search = new Search(this, radio, bursts.AtLeast(radiansPerS * intervalS), radiansPerS);
        var count = 0;
        var first = 0;
        var firstLevel = nearLevel;
        for (var mode = modes.Length - 1; mode >= 0 && first < slots.Length; mode--)
        {
            var mostLevel = levels.Deepest;
            while (first < slots.Length && search.LowestLevel(mode, first, nearLevel, mostLevel) is { } level)
            {
                var last = search.LastSlot(mode, level, first);
                var span = new RateSpan(mode, Throughput: 0, Staleness: 0, Link.AgeS(first), slots[last].AgeS);
                firstLevel = count == 0 ? level : firstLevel;
                steps[count++] = Link.Problem.StepOf(span, level);
                first = last + 1;
                mostLevel = level - 1;
                nearLevel = level;
            }
        }

        return (count, firstLevel);
    }

    /// <summary>One decision's questions. A mode that holds also does so at a higher power, and sooner.</summary>
    private readonly record struct Search(GrantPlanner Planner, Radio Radio, Bursts Bursts, double RadiansPerS)
    {
        /// <summary>None if the mode fails at maximum power. It strides out from a guess, and then halves.</summary>
        public int? LowestLevel(int mode, int slot, int near, int most)
        {
            var holding = -1;
            var failing = most + 1;
            var level = Math.Min(near, most);
            for (var stride = 1; failing - holding > 1; stride *= 2)
            {
                if (Holds(mode, level, slot))
                {
                    holding = level;
                    level = Math.Min(level + stride, (holding + failing) / 2);
                }
                else
                {
                    failing = level;
                    level = holding < 0 ? 0 : (holding + failing) / 2;
                }

                stride = Math.Min(stride, most);
            }

            return holding < 0 ? null : holding;
        }

        /// <summary>From a slot in which it holds. It usually lasts to the end, so that is asked first.</summary>
        public int LastSlot(int mode, int level, int holding)
        {
            var failing = Planner.slots.Length;
            for (var slot = failing - 1; failing - holding > 1; slot = (holding + failing) / 2)
            {
                if (Holds(mode, level, slot))
                {
                    holding = slot;
                }
                else
                {
                    failing = slot;
                }
            }

            return holding;
        }

        private bool Holds(int mode, int level, int slot)
        {
            var (ageS, ofScenario) = Planner.slots[slot];
            var turn = RadiansPerS * ageS;
            var staleness = Special.OneMinusExp(Math.Max(ofScenario, turn * turn));
            var radio = Planner.distortion.AsNoise(Radio.Scaled(Planner.levels.Ratio(level)));
            return Planner.modes[mode].Holds(Bursts, radio, staleness);
        }
    }
}
