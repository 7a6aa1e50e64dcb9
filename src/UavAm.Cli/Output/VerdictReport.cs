using UavAm.Certify;

namespace UavAm.Cli;

/// <summary>The checker's answer, in each format.</summary>
internal static class VerdictReport
{
    private const string Floor = "energy_floor_nj_per_bit";

    private const string WorstSoFar =
        "Safe and unsafe are judged at the worst correlation so far: no recovery after a dip counts.";

    private static readonly Column[] Summary = ["verdict", "average_rate", "rate_ceiling", "gap"];
    private static readonly Column[] Findings = ["kind", "step", "witness_age_s", "bound_low", "bound_high", "message"];

    public static void Write(CheckReport report, Format format, TextWriter output)
    {
        var layouts = new Layouts(
            Json: into => WriteJson(report, into),
            Csv: into => WriteCsv(report, into),
            Table: into => WriteText(report, into));
        layouts.Write(format, output);
    }

    private static void WriteJson(CheckReport report, TextWriter output)
    {
        using var json = new JsonOutput(output);
        json.Members(Summary, SummaryOf(report));
        json.Member(Floor, report.EnergyFloorNjPerBit);
        json.Member("assumes", Assumes(report));
        json.List("not_checked", report.NotChecked, key => json.Value(key));
        json.Rows("findings", new Rows(Findings, report.Findings.Select(RowOf)));
    }

    /// <summary>A row for each finding, or one without any. Every row has the whole summary.</summary>
    private static void WriteCsv(CheckReport report, TextWriter output)
    {
        var findings = report.Findings.Select(RowOf).DefaultIfEmpty(new Field[Findings.Length]);
        var notChecked = string.Join(' ', report.NotChecked);
        Field[] last = [notChecked, Assumes(report), report.EnergyFloorNjPerBit];
        var rows = findings.Select(Field[] (finding) => [.. SummaryOf(report), .. finding, .. last]);
        new Rows([.. Summary, .. Findings, "not_checked", "assumes", Floor], rows).WriteCsv(output);
    }

    private static void WriteText(CheckReport report, TextWriter output)
    {
        var bound = report.IsCoded ? "outage" : "union bound";
        output.WriteLine(report.Verdict == Verdict.Proved
            ? $"proved: the {bound} meets the threshold at every age of every step."
            : $"{Names.Key(report.Verdict)}:");
        foreach (var finding in report.Findings)
        {
            output.WriteLine($"  {finding.Message}");
        }

        output.WriteLine(Names.Sentence(report.Ageing));
        var ceiling = Math.Ceiling(report.RateCeiling * 1e6) / 1e6;
        output.WriteLine($"No safe plan for this scenario averages more than {ceiling:0.000000} bit/symbol.");
        if (report.EnergyFloorNjPerBit is { } floorNj)
        {
            output.WriteLine($"None takes less than {floorNj * (1 - 1e-6):g7} nJ/bit.");
        }

        if (report.Gap is { } gap)
        {
            var of = report.EnergyFloorNjPerBit is null ? string.Empty : " in bits per joule";
            output.WriteLine($"This one averages {report.AverageRate:0.000000}, a relative gap{of} of {gap:0.0e0}.");
        }
        else if (report.AverageRate is { } rate)
        {
            output.WriteLine($"This one averages {rate:0.000000}. Its gap is unknown, as the search gave up.");
        }

        output.WriteLine(WorstSoFar);
        if (report.NotChecked.Count > 0)
        {
            output.WriteLine($"Not checked: {Field.Printable(string.Join(", ", report.NotChecked))}.");
        }
    }

    private static string Assumes(CheckReport report) => $"{Names.Sentence(report.Ageing)} {WorstSoFar}";

    private static Field[] SummaryOf(CheckReport report) =>
        [Names.Key(report.Verdict), report.AverageRate, report.RateCeiling, report.Gap];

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
