namespace UavAm.Operations;

/// <summary>One <c>vary</c>: a key, and its values as the texts that its argument would take.</summary>
/// <param name="Key">The key.</param>
/// <param name="Count">How many values it has: a double, as that is not yet known to be small.</param>
/// <param name="Text">A value's text, by its index.</param>
/// <param name="Set">Sets the key to a value, by its index.</param>
internal sealed record SweepAxis(
    string Key, double Count, Func<int, string> Text, Func<ScenarioDraft, int, ScenarioDraft> Set)
{
    private const string Allowed =
        "KEY=FROM:STEP:TO with a step that leads from FROM to TO, KEY=FROM:xFACTOR:TO likewise, or KEY=A,B,C";

    private const string Antennas = "antennas";
    private const int MostProbes = 64;
    private const decimal MostValue = 1e12m;

    public int Last => (int)Count - 1;

    /// <summary>The scenario's key that it sets.</summary>
    public string ScenarioKeyName => Key == Antennas ? "channel" : Key;

    /// <summary>The values to try before the sweep starts: a short list's all, or else the ends.</summary>
    public IEnumerable<int> Probes => Count <= MostProbes ? Enumerable.Range(0, (int)Count) : [0, Last];

    /// <summary>The values that can differ in which other keys they need: each word, and the extreme numbers.</summary>
    public IEnumerable<int> Kinds { get; private init; } = new[] { 0, (int)Count - 1 }.Distinct();

    public static Either<PlanError, SweepAxis> Parse(string vary, DataFiles files)
    {
        if (vary.Split('=', 2) is not [var name, { Length: > 0 } values])
        {
            return Bad(vary);
        }

        if (Spelling.Same(name, Antennas))
        {
            var counts = values.Contains(':') ? Range(Antennas, values, vary) : Listed(Antennas, values);
            return counts.Map(axis => axis with { Set = (draft, index) => WithAntennas(draft, axis.Text(index)) });
        }

        return ScenarioKey.Find(name).Bind(key => values.Contains(':') && !DataFiles.TakesFile(key.Name)
            ? Range(key.Name, values, vary)
            : List(key.Name, values, files));
    }

    public Field Value(int index) => Arguments.NumberIn(Text(index)) is { } number ? (Field)number : Text(index);

    private static PlanError Bad(string vary) => InvalidInput.Of(FieldError.OfText("`vary`", vary, Allowed));

    private static SweepAxis Listed(string key, string values)
    {
        var texts = values.Split(',', StringSplitOptions.TrimEntries);
        return new(key, texts.Length, index => texts[index], (draft, _) => draft);
    }

    /// <summary>So many average antennas, each with |h| = 1.</summary>
    private static ScenarioDraft WithAntennas(ScenarioDraft draft, string text)
    {
        var allowed = $"a whole number from 1 to {Limits.Antennas}";
        var number = Arguments.NumberIn(text) ?? 0;
        Either<PlanError, int> count = double.IsInteger(number) && number >= 1 && number <= Limits.Antennas
            ? (int)number
            : InvalidInput.Of(FieldError.OfText(Antennas, text, allowed));
        return draft.With(count, (link, some) => link with { Channel = [.. Enumerable.Repeat(Complex.One, some)] });
    }

    // Commas part the values, so a set of rates is written 2+4+6.
    private static SweepAxis List(string key, string values, DataFiles files)
    {
        var texts = values.Split(',', StringSplitOptions.TrimEntries);
        var asArguments = key == "rates" ? texts.Select(text => text.Replace('+', ',')) : texts;
        var setters = asArguments.Select(text => files.Setter(key, text)).ToArray();
        var numbers = Array.ConvertAll(texts, Arguments.NumberIn);
        int[] extremes = [Array.IndexOf(numbers, numbers.Min()), Array.IndexOf(numbers, numbers.Max())];
        return new(key, texts.Length, index => texts[index], (draft, index) => setters[index](draft))
        {
            Kinds = [.. Enumerable.Range(0, texts.Length).Where(i => numbers[i] is null || extremes.Contains(i))],
        };
    }

    // To twelve digits, so that 1e-9:x10:1e-3 has 1e-8 and ends on 1e-3.
    private static Either<PlanError, SweepAxis> Geometric(
        string key, double? first, double? factor, double? last, string vary)
    {
        var steps = Math.Log(last / first ?? 0) / Math.Log(factor ?? 1);
        if (!(factor > 0 && steps >= 0 && double.IsFinite(steps)))
        {
            return Bad(vary);
        }

        return new SweepAxis(key, 1 + Math.Floor(steps + 1e-9), TextAt, (draft, i) => draft.With(key, TextAt(i)));

        string TextAt(int index) => $"{first * Math.Pow(factor.Value, index):g12}";
    }

    // In decimals, so that 0:0.1:0.3 has 0.3 and ends on it.
    private static Either<PlanError, SweepAxis> Range(string key, string values, string vary)
    {
        if (values.Split(':') is [var from, ['x' or '*', .. var factor], var to])
        {
            return Geometric(key, Arguments.NumberIn(from), Arguments.NumberIn(factor), Arguments.NumberIn(to), vary);
        }

        var parts = Array.ConvertAll(values.Split(':'), Part);
        if (parts is not [{ } first, { } step and not 0, { } last] || Math.Sign(last - first) == -Math.Sign(step))
        {
            return Bad(vary);
        }

        // A count that would overflow a decimal is only there to be refused.
        var roughSteps = (double)(last - first) / (double)step;
        var steps = roughSteps < 1e15 ? (double)Math.Floor((last - first) / step) : roughSteps;
        return new SweepAxis(key, 1 + steps, TextAt, (draft, index) => draft.With(key, TextAt(index)));

        string TextAt(int index) => $"{first + index * step}";

        static decimal? Part(string text) => Arguments.DecimalIn(text) is { } x && Math.Abs(x) <= MostValue ? x : null;
    }
}
