using System.Security.Cryptography;
using System.Text;
using UavAm.Certify;

namespace UavAm.Tests;

/// <summary>What a sceptic gets besides the verdict. tests/scripts/theorem gives the theorems to Coq.</summary>
public sealed class EvidenceTests : IDisposable
{
    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Theory]
    [InlineData(""" "rates": [2, 4], "doppler_hz": 9 """, 1e-8)]
    [InlineData(""" "rates": [2, 4] """, 1e-5)]
    [InlineData(""" "modes": "nr-qam64", "rates": [4], "margin_db": 1.5, "snr_db": 8 """, 0.03)]
    public void Each_steps_literal_bound_lies_in_its_narrow_enclosure(string keys, double width)
    {
        var plan = PlanOf($$"""{"ageing": "pilot-tracked", "power_step_db": 4, {{keys}}}""");
        var bounds = Checker.Check(plan.Document).Right().Steps;
        Assert.Equal(Enumerable.Range(0, plan.Steps.Count), bounds.Select(each => each.Step));
        Assert.All(bounds, each =>
        {
            var step = plan.Steps[each.Step];
            Assert.InRange(Piloted.Bound(plan.Scenario, step), each.BoundLow * 0.9999, each.BoundHigh * 1.0001);
            Assert.InRange(each.BoundHigh - each.BoundLow, 0, width * plan.Scenario.Limit);
            var row = plan.Scenario.ModeTable.RowOf(step.Mode);
            Assert.Equal(step.Mode is null ? null : row.MinSinrDb + 1.5, each.MinSinrDb);
        });
    }

    [Fact]
    public void The_verdict_names_its_version_its_document_and_the_step_with_the_least_room()
    {
        const string Plan = """
            {"scenario": {"modes": "nr-qam64", "coding_gap_db": 2, "ageing": "independent"}, "steps": [
              {"start_s": 0, "end_s": 0.001, "rate": 2, "mode": 0, "power_dbm": 35},
              {"start_s": 0.001, "end_s": 0.009, "rate": 6, "mode": 28, "power_dbm": 35}]}
            """;
        var json = uavam.Run("check - --format json", Plan).Json;
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Plan))), json.Text("sha256"));
        Assert.Contains($"\n## {json.Text("version")}\n", File.ReadAllText(Repository.PathOf("docs/changelog.md")));
        Assert.Equal(
            [true, false], json.Rows("steps").Select(step => step.Number("bound_high") <= json.Number("limit")));
        Assert.Equal(20.46, json.Rows("steps").Last().Number("min_sinr_db"), 9);
        Assert.Contains("steps[1] has the least room", uavam.Run("check -", Plan).Out);
    }

    [Fact]
    public void A_theorem_states_the_plans_own_numbers_before_any_proof_also_for_an_unsafe_plan()
    {
        const string Plan = """
            {"scenario": {"snr_db": -3.5, "modulation": "psk", "slot_us": 125, "channel": [[0.1, -2]]},
             "steps": [{"start_s": 0.000125, "end_s": 0.5, "rate": 12, "power_dbm": -1e9}]}
            """;
        var text = uavam.Run("theorem - --out -", Plan).Succeeds().Out;
        var statement = text[..text.IndexOf("(* End of the statement", StringComparison.Ordinal)];
        Assert.All(
            ["snr_db := (-3.5).", "slot_us := 125.", "(0.1, (-2))", "Step 0.000125 0.5 12 (-1000000000)", ":= psk."],
            each => Assert.Contains(each, statement));
        Assert.DoesNotMatch("Proof|Lemma|@", statement);
        Assert.DoesNotMatch("Admitted|Axiom|Parameter|NaN|Infinity", text);
        Assert.Contains("Print Assumptions plan_is_safe.\n", text);
    }

    [Theory]
    [InlineData("--ageing common-phase", "ageing is \"common-phase\"")]
    [InlineData("--doppler-hz 5", "acf is \"clarke\"")]
    [InlineData("--modulation cross-qam", "modulation is")]
    [InlineData("--evm-percent 1", "evm_percent is 1")]
    [InlineData("--wobble-hz 0", "wobble_hz is 0")]
    [InlineData("--modes nr-qam64 --ageing independent", "modes is given")]
    public void Any_other_plan_is_told_what_a_theorem_covers(string flags, string mention)
    {
        var plan = uavam.Run($"plan --rates 2 {flags} --format json").Succeeds().Out;
        uavam.Run("theorem - --out @Safe.v", plan).Fails(2, mention, "covers only the paper's model");
        Assert.Empty(uavam.Files);
    }
}
