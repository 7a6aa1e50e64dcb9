using UavAm.Certify;

namespace UavAm.Operations;

/// <summary>Proves or refutes a plan; or says whether its steps hold on another link.</summary>
internal static class CheckOperation
{
    private const string LeastK = "min_rician_k_db";

    private static readonly UnusedKeys[] Unused =
    [
        new(
            ["symbol_rate_mhz", "amplifier_efficiency", "circuit_power_w", "estimation_power_dbm"],
            link => link.Objective != Objective.BitsPerJoule,
            "only the steps are checked, and it needs objective to be bits-per-joule"),
        new(
            ["bandwidth_mhz"],
            link => link is { SnrDb: not null, Objective: not Objective.BitsPerJoule },
            "only the steps are checked, and snr_db replaces the link budget"),
    ];

    public static Either<PlanError, Result> Run(Request request, Context context) =>
        from bytes in context.Inputs.ReadBytes(request.Plan, Limits.JsonLength)
        from report in Check(request, bytes, context)
        let verdict = new VerdictReport(report, Fingerprint.Sha256(bytes))
        select new Result(verdict) { Outcome = () => OutcomeOf(report.Verdict) };

    private static Either<PlanError, CheckReport> Check(Request request, byte[] bytes, Context run) => request switch
    {
        { Link: { Scenarios: [], Keys.Count: 0 } } =>
            from stored in PlanFile.Document(request.Plan, bytes)
            from used in InvalidInput.Or(DataFiles.Unused(request.Link.Reading), () => stored)
            from report in Checker.Check(stored, run.Abandoned)
            select report,
        _ when PlanFile.IsMessage(bytes) =>
            from message in PlanFile.Message(request.Plan, bytes)
            from scenario in OtherLink(request.Link, Scenario.Paper, run)
            from report in Checker.Check(message.ToDocument(scenario), run.Abandoned)
            select report,
        _ =>
            from stored in PlanFile.Document(request.Plan, bytes)
            from scenario in OtherLink(request.Link, stored.Scenario, run)
            from report in Checker.CheckAgainst(stored, scenario, run.Abandoned)
            select report,
    };

    /// <summary>The keys over the scenarios or, if there are none, over the plan's own.</summary>
    private static Either<PlanError, Scenario> OtherLink(LinkRequest link, Scenario own, Context context)
    {
        var files = new DataFiles(context, link.Reading);
        return
            from merged in link.Merged(name => PlanFile.ScenarioIn(context.Inputs, name))
            let basis = link.Scenarios is [] ? ScenarioDraft.Of(own) : merged.WithinBandwidth()
            from scenario in WithScatter(link.KeysOver(basis, files), link, basis.Settings).Validate()
            let use = new KeyUse(link, scenario.Settings, Unused) { Basis = own.Settings }
            from used in use.Checked(context, files.UnusedOptions())
            select scenario;
    }

    /// <summary>Unless a key gives K, it is what the basis has under the ageing that the keys have chosen.</summary>
    private static ScenarioDraft WithScatter(ScenarioDraft draft, LinkRequest link, ScenarioSettings basis) =>
        link.Keys.ContainsKey(LeastK)
            ? draft
            : draft.With(chosen => chosen with { MinRicianKDb = basis.Under(chosen.Ageing).MinRicianKDb });

    private static Outcome OutcomeOf(Verdict verdict) => verdict switch
    {
        Verdict.Proved => Outcome.Done,
        Verdict.Refuted => Outcome.Refuted,
        _ => Outcome.Undecided,
    };

    public sealed record Request(string Plan, Format Format, LinkRequest Link)
    {
        public static Request Of(Arguments given)
        {
            const string Plan = "A plan as 'uavam plan' prints it in JSON, a feedback message, or - for standard input";
            const string Against = "Check the steps alone, against this scenario or this plan's. Several merge";
            return new(
                given.Operand("plan", Plan),
                given.Formats(),
                LinkRequest.Over(given.Files(new("scenario", "FILE", Against) { IsList = true }), given));
        }
    }
}
