namespace UavAm.Functional;

/// <summary>
/// What has faded at an age, as a few cases with their chances (docs/mathematics.md §17). A search does not run on the
/// staleness, but on a wear in which the bound is nearly straight.
/// </summary>
internal abstract class Fading
{
    /// <summary>One case, whose L is the staleness itself: that of a measured C, or of a move that is known.</summary>
    public static Fading Known { get; } = new OfCorrelation();

    /// <summary>The chance of each case, from the least faded.</summary>
    public abstract double[] Chances { get; }

    /// <summary>The chance of a move that is longer than all the cases, and counts as a failure.</summary>
    public abstract double Beyond { get; }

    /// <summary>From this wear on, nothing more fades.</summary>
    public abstract double MostWear { get; }

    /// <summary>
    /// The share of its threshold that an uncoded plan may leave unused. A long move brings far pairs into play, so
    /// each digit of a sum over moves is dear, and that sum is well above the true mean anyway.
    /// </summary>
    public double Accuracy => Chances.Length > 1 ? 8e-4 : 1e-6;

    public static Fading Of(Scenario link) =>
        link.Settings.HasRicianK ? new OfMoves(Scatter.Of(link.Settings), link.Limit) : Known;

    public abstract double WearOf(double staleness);

    public abstract double StalenessOf(double wear);

    /// <summary>L/C² of one case.</summary>
    public abstract double Odds(int index, double wear);

    /// <summary>The wear from which every case has an L/C² of at least some value; or the most wear.</summary>
    public abstract double WearUntil(double odds);

    /// <summary>The wear is L/C².</summary>
    private sealed class OfCorrelation : Fading
    {
        public override double[] Chances { get; } = [1];

        public override double Beyond => 0;

        public override double MostWear => 1e100;

        public override double WearOf(double staleness) => Math.Min(staleness / (1 - staleness), MostWear);

        public override double StalenessOf(double wear) => wear / (1 + wear);

        public override double Odds(int index, double wear) => wear;

        public override double WearUntil(double odds) => Math.Min(odds, MostWear);
    }

    /// <summary>
    /// The wear is σ², and a move is |z|σ with z ~ N(0, 1). Each move counts as the next longer one of four, which
    /// gives an upper sum for the mean over z.
    /// </summary>
    private sealed class OfMoves : Fading
    {
        private readonly Scatter scatter;
        private readonly double[] deviations;

        public OfMoves(Scatter scatter, double limit)
        {
            // The chance that |z| passes each of the four. With no scatter all moves are alike.
            var ratio = Math.Pow(Math.Min(limit, 0.2), 0.25);
            double[] passing = scatter.Most > 0 ? [ratio, ratio * ratio, ratio * ratio * ratio, limit / 5] : [0];

            this.scatter = scatter;
            deviations = scatter.Most > 0 ? [.. passing.Select(chance => Special.InverseQ(chance / 2))] : [0];
            Chances = [.. passing.Prepend(1).Zip(passing, (shorter, longer) => shorter - longer)];
            Beyond = passing[^1];
            MostWear = scatter.Most > 0 ? Math.Pow(Scatter.WorstMove / deviations[0], 2) : 0;
        }

        public override double[] Chances { get; }

        public override double Beyond { get; }

        public override double MostWear { get; }

        public override double WearOf(double staleness) => Math.Min(Dmrs.VarianceOf(staleness), MostWear);

        public override double StalenessOf(double wear) => Special.OneMinusExp(wear);

        public override double Odds(int index, double wear) => scatter.OddsAfter(deviations[index] * Math.Sqrt(wear));

        public override double WearUntil(double odds) =>
            scatter.Most > 0 ? Math.Pow(scatter.MoveUntil(odds) / deviations[0], 2) : 0;
    }
}
