using System.Text.Json;

namespace UavAm.Tests;

public sealed class SimulationCommandTests : IDisposable
{
    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Fact]
    public void Ber_prints_the_bound_the_exact_rate_and_the_simulation()
    {
        var json = uavam
            .Run("ber --modulation qam --bits 4 --ebn0-db 10 --simulate 1e6 --format json")
            .Succeeds()
            .Json;
        var simulated = json.GetProperty("simulated");
        Assert.Equal(1.754e-3, json.Number("exact"), 6);
        Assert.InRange(json.Number("union_bound"), json.Number("exact"), 1.8e-3);
        Assert.Equal(
            ["ber", "low", "high", "symbols", "bit_errors", "seconds", "stopped_by"],
            simulated.EnumerateObject().Select(member => member.Name));
        Assert.Equal(
            (1e6, "symbols", simulated.Number("bit_errors") / 4e6),
            (simulated.Number("symbols"), simulated.Text("stopped_by"), Math.Round(simulated.Number("ber"), 12)));
    }

    [Fact]
    public void What_is_unknown_is_null()
    {
        var json = uavam.Run("ber --modulation cross-qam --bits 5 --snr-db 20 --format json").Json;
        Assert.All(["exact", "psk_approximation", "simulated"], key =>
            Assert.Equal(JsonValueKind.Null, json.GetProperty(key).ValueKind));
        Assert.Contains("upper limit", uavam.Run("ber --modulation psk --bits 1 --snr-db 30 --simulate 1000").Out);
    }

    [Theory]
    [InlineData("qam --bits 6 --snr-db 12 --correlation 0.99 --channel case1")]
    [InlineData("psk --bits 4 --snr-db 14")]
    [InlineData("qam --bits 3 --snr-db 9 --correlation 0.9 --channel case2 --detector ml")]
    [InlineData("cross-qam --bits 7 --snr-db 30 --correlation 0.999 --importance")]
    public void The_counts_are_the_same_with_any_vector_width_and_with_none(string point)
    {
        var command = $"ber --modulation {point} --simulate 150001 --format json";
        var expected = uavam.Run(command).Json.GetProperty("simulated").Number("bit_errors");
        Assert.All([("DOTNET_EnableHWIntrinsic", "0"), ("DOTNET_EnableAVX2", "0")], setting =>
        {
            using var child = Child.Start(command, setting);
            Assert.Equal(
                expected,
                JsonElement.Parse(child.StandardOutput.ReadToEnd()).GetProperty("simulated").Number("bit_errors"));
        });
    }

    [Fact]
    public void A_common_phase_gives_the_same_counts_with_narrower_vectors()
    {
        uavam.Write("plan.json", uavam.Run("plan --bep-threshold 0.01 --bandwidth-mhz 1 --format json").Out);
        var plan = uavam.PathOf("plan.json");
        var command = $"simulate {plan} --model common-phase --symbols 9001 --frames 21 --format json";
        using var child = Child.Start(command, ("DOTNET_EnableAVX2", "0"));
        Assert.Equal(Counts(uavam.Run(command).Json), Counts(JsonElement.Parse(child.StandardOutput.ReadToEnd())));

        static IEnumerable<double> Counts(JsonElement flight) =>
            from step in flight.Rows("steps")
            from receiver in new[] { "simulated", "tracked" }
            select step.GetProperty(receiver).Number("bit_errors");
    }

    [Fact]
    public void Simulate_reports_each_step_beside_its_bound()
    {
        var plan = uavam.Run("plan --modulation psk --channel case2 --format json").Out;
        Assert.All(
            uavam.Run("simulate - --importance --symbols 1e5 --format json", plan).Succeeds().Json.Rows("steps"),
            step => Close(step.Number("union_bound"), step.GetProperty("simulated").Number("ber"), 0.05));
        Assert.All(
            uavam
                .Run("simulate - --model common-phase --symbols 5000 --frames 2 --format json", plan)
                .Succeeds()
                .Json.Rows("steps")
                .TakeLast(3),
            step =>
                Assert.True(
                    step.GetProperty("simulated").Number("ber") > 1e-3
                        && step.GetProperty("tracked").Number("ber") < 1e-4));
        Assert.Contains(
            "tracked_ber",
            uavam.Run("simulate - --model common-phase --symbols 50 --frames 1 --format csv", plan).Out);
        Assert.Contains("bound", uavam.Run("simulate - --symbols 50", plan).Out);
    }

    [Theory]
    [InlineData("ber --bits 4", "--snr-db is missing")]
    [InlineData("ber --bits 4 --snr-db 3 --ebn0-db 3", "not both")]
    [InlineData("ber --bits 4 --snr-db NaN", "--snr-db is \"NaN\"")]
    [InlineData("ber --bits 4 --snr-db 3 --correlation 1.1", "from 0 to 1")]
    [InlineData("ber --bits 4 --snr-db 3 --simulate 0.5", "whole number")]
    [InlineData("ber --bits 4 --snr-db 3 --importance --detector ml", "sub-optimum")]
    public void A_bad_flag_is_named(string commandLine, string mention) => uavam.Run(commandLine).Fails(2, mention);
}
