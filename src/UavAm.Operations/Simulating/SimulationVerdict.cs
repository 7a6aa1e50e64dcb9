using MathNet.Numerics.Distributions;

namespace UavAm.Operations;

/// <summary>What a simulation shows of each step of a plan, against the plan's limit.</summary>
/// <param name="Runs">The steps that were flown. An interrupted flight has only the first ones.</param>
/// <param name="Steps">How many the plan has.</param>
/// <param name="Limit">The threshold, or the outage that is allowed.</param>
internal sealed record SimulationVerdict(ValueList<FlownStep> Runs, int Steps, double Limit)
{
    private const string Holds = "holds";
    private const string Fails = "fails";
    private const string Undecided = "undecided";

    // The chance on each side of a 95 % interval.
    private const double Tail = 0.025;

    // A step may be planned right at its limit, and one in forty of those has its interval above it by chance. So to
    // show a failure, an interval is widened until that chance is for all the steps together (Bonferroni).
    private readonly double widening = Normal.InvCDF(0, 1, Tail / Steps) / Normal.InvCDF(0, 1, Tail);

    /// <summary>For the plan as a whole.</summary>
    public string Word => new[] { Fails, Undecided }.FirstOrDefault(word => StepsThat(word).Count > 0) ?? Holds;

    public string Of(int step) => Runs.ElementAtOrDefault(step)?.Simulated switch
    {
        { } run when run.High <= Limit => Holds,
        { } run when run.Ber - widening * (run.Ber - run.Low) > Limit => Fails,
        _ => Undecided,
    };

    /// <summary>A line for the plan, and one for each kind of step that it has.</summary>
    public void Write(TextWriter output, string title, string moreOf)
    {
        output.WriteLine($"{title}: {Word}.");
        Line(Fails, $"Shown to pass the limit of {Limit:0.###e0}");
        Line(Holds, "Shown to hold");
        Line(Undecided, $"In need of more {moreOf}");
        if (Word == Undecided)
        {
            output.WriteLine("  A step that errs right at its limit stays undecided; 'uavam check' decides it.");
        }

        void Line(string word, string what)
        {
            if (StepsThat(word) is { Count: > 0 } steps)
            {
                output.WriteLine($"  {what}: {(steps.Count == 1 ? "step" : "steps")} {Ranges(steps)}.");
            }
        }
    }

    /// <summary>Such as "0 to 3, 7".</summary>
    private static string Ranges(List<int> rising)
    {
        var ranges =
            from each in rising.Index()
            group each.Item by each.Item - each.Index into run
            select run.Count() == 1 ? $"{run.First()}" : $"{run.First()} to {run.Last()}";
        return string.Join(", ", ranges);
    }

    private List<int> StepsThat(string word) => [.. Enumerable.Range(0, Steps).Where(step => Of(step) == word)];
}
