using UavAm.Certify;

namespace UavAm.Operations;

/// <summary>The checker's answer, in each format.</summary>
/// <param name="Answer">The answer.</param>
/// <param name="Sha256">That of the document's bytes.</param>
internal sealed record VerdictReport(CheckReport Answer, string Sha256) : Report
{
    private const string Floor = "energy_floor_nj_per_bit";

    private const string WorstSoFar =
        "Safe and unsafe are judged at the worst correlation so far: no recovery after a dip counts.";

    private static readonly Column[] Summary = ["verdict", "average_rate", "rate_ceiling", "gap"];
    private static readonly Column[] Bounds = ["step", "bound_low", "bound_high"];
    private static readonly Column[] Findings = ["kind", "step", "witness_age_s", "bound_low", "bound_high", "message"];

    private string Assumes => $"{Channel} {WorstSoFar}";

    private string Channel => Names.Sentence(Answer.Ageing) + Answer switch
    {
        { CountsOnRicianK: false } => string.Empty,
        { MinRicianKDb: null } => " It assumes that no ray is scattered.",
        { MinRicianKDb: 0 } => " It counts on no line of sight: its least Rician K is 0 dB, which is the worst.",
        _ => $" It assumes a Rician K of at least {Answer.MinRicianKDb} dB.",
    };

    private Field[] SummaryFields => [Names.Key(Answer.Verdict), Answer.AverageRate, Answer.RateCeiling, Answer.Gap];

    protected override void WriteMembers(JsonOutput json)
    {
        json.Members(Summary, SummaryFields);
        json.Member(Floor, Answer.EnergyFloorNjPerBit);
        json.Member("limit", Answer.Limit);
        json.Member("limit_key", Answer.LimitKey);
        json.Member("assumes", Assumes);
        json.Member("version", CheckReport.Version);
        json.Member("sha256", Sha256);
        json.List("steps", Answer.Steps, step => json.Object(() =>
        {
            json.Members(Bounds, [step.Step, step.BoundLow, step.BoundHigh]);
            if (step.MinSinrDb is { } minSinrDb)
            {
                json.Member("min_sinr_db", minSinrDb);
            }
        }));
        json.List("not_checked", Answer.NotChecked, key => json.Value(key));
        json.Rows("findings", new Rows(Findings, Answer.Findings.Select(RowOf)));
    }

    /// <summary>A row for each finding, or one without any. Every row has the whole summary.</summary>
    protected override Rows CsvRows()
    {
        var findings = Answer.Findings.Select(RowOf).DefaultIfEmpty(new Field[Findings.Length]);
        var notChecked = string.Join(' ', Answer.NotChecked);
        Field[] last = [notChecked, Assumes, Answer.EnergyFloorNjPerBit];
        var rows = findings.Select(Field[] (finding) => [.. SummaryFields, .. finding, .. last]);
        return new([.. Summary, .. Findings, "not_checked", "assumes", Floor], rows);
    }

    protected override void WriteTable(TextWriter output)
    {
        var limit = $"{Names.Chance(Answer.LimitKey)} meets the threshold of {Answer.Limit:0.###e0}";
        output.WriteLine(Answer.Verdict == Verdict.Proved
            ? $"proved: the {limit} at every age of every step."
            : $"{Names.Key(Answer.Verdict)}:");
        foreach (var finding in Answer.Findings)
        {
            output.WriteLine($"  {finding.Message}");
        }

        if (Answer.LeastRoom is var (step, low, high, _))
        {
            var bound = $"from {low:0.#########e0} to {high:0.#########e0}";
            output.WriteLine($"steps[{step}] has the least room: its bound is {bound}.");
        }

        output.WriteLine(Channel);
        var ceiling = Math.Ceiling(Answer.RateCeiling * 1e6) / 1e6;
        output.WriteLine($"No safe plan for this scenario averages more than {ceiling:0.000000} bit/symbol.");
        if (Answer.EnergyFloorNjPerBit is { } floorNj)
        {
            output.WriteLine($"None takes less than {floorNj * (1 - 1e-6):g7} nJ/bit.");
        }

        if (Answer.Gap is { } gap)
        {
            var of = Answer.EnergyFloorNjPerBit is null ? string.Empty : " in bits per joule";
            output.WriteLine($"This one averages {Answer.AverageRate:0.000000}, a relative gap{of} of {gap:0.0e0}.");
        }
        else if (Answer.AverageRate is { } rate)
        {
            output.WriteLine($"This one averages {rate:0.000000}. Its gap is unknown, as the search gave up.");
        }

        output.WriteLine(WorstSoFar);
        if (Answer.NotChecked.Count > 0)
        {
            output.WriteLine($"Not checked: {Field.Printable(string.Join(", ", Answer.NotChecked))}.");
        }
    }

    private static Field[] RowOf(Finding finding) =>
    [
        Names.Key(finding.Kind),
        finding.Step,
        finding.Witness?.AgeS,
        finding.Witness?.BoundLow,
        finding.Witness?.BoundHigh,
        finding.Message,
    ];
}
