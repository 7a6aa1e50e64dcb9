namespace UavAm.Cli;

/// <summary>One <c>--vary</c>: a key, and its values as the texts that its flag would take.</summary>
/// <param name="Key">The key.</param>
/// <param name="Count">How many values it has: a double, as that is not yet known to be small.</param>
/// <param name="Text">A value's text, by its index.</param>
/// <param name="Set">Sets the key to a value, by its index.</param>
internal sealed record SweepAxis(
    string Key, double Count, Func<int, string> Text, Func<ScenarioDraft, int, ScenarioDraft> Set)
{
    private const string Allowed = "KEY=FROM:STEP:TO with a step that leads from FROM to TO, or KEY=A,B,C";
    private const int MostProbes = 64;
    private const decimal MostValue = 1e12m;

    public int Last => (int)Count - 1;

    /// <summary>The values to try before the sweep starts: a short list's all, or else the ends.</summary>
    public IEnumerable<int> Probes => Count <= MostProbes ? Enumerable.Range(0, (int)Count) : [0, Last];

    public static Either<PlanError, SweepAxis> Parse(string flag, DataFiles files)
    {
        if (flag.Split('=', 2) is not [var name, { Length: > 0 } values])
        {
            return Bad(flag);
        }

        return ScenarioKey.Find(name).Bind(key => values.Contains(':') && !ScenarioFlags.TakesFile(key.Name)
            ? Range(key.Name, values, flag)
            : List(key.Name, values, files));
    }

    public Field Value(int index) => Flags.NumberIn(Text(index)) is { } number ? (Field)number : Text(index);

    private static PlanError Bad(string flag) => InvalidInput.Of(FieldError.OfText("--vary", flag, Allowed));

    // Commas part the values, so a set of rates is written 2+4+6.
    private static SweepAxis List(string key, string values, DataFiles files)
    {
        var texts = values.Split(',', StringSplitOptions.TrimEntries);
        var asFlags = key == "rates" ? texts.Select(text => text.Replace('+', ',')) : texts;
        var setters = asFlags.Select(text => ScenarioFlags.Setter(files, key, text)).ToArray();
        return new(key, texts.Length, index => texts[index], (draft, index) => setters[index](draft));
    }

    // In decimals, so that 0:0.1:0.3 has 0.3 and ends on it.
    private static Either<PlanError, SweepAxis> Range(string key, string values, string flag)
    {
        var parts = Array.ConvertAll(values.Split(':'), Part);
        if (parts is not [{ } first, { } step and not 0, { } last] || Math.Sign(last - first) == -Math.Sign(step))
        {
            return Bad(flag);
        }

        // A count that would overflow a decimal is only there to be refused.
        var roughSteps = (double)(last - first) / (double)step;
        var steps = roughSteps < 1e15 ? (double)Math.Floor((last - first) / step) : roughSteps;
        return new SweepAxis(key, 1 + steps, TextAt, (draft, index) => draft.With(key, TextAt(index)));

        string TextAt(int index) => $"{first + index * step}";

        static decimal? Part(string text) => Flags.DecimalIn(text) is { } x && Math.Abs(x) <= MostValue ? x : null;
    }
}
