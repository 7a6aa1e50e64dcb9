using System.Text.Json;

namespace UavAm.Tests;

public class ReferencePlanTests
{
    private static readonly string[] InDecibels =
    [
        "snr_db",
        "power_dbm",
        "stepped_mean_dbm",
        "continuous_mean_dbm",
        "continuous_mean_of_dbm",
    ];

    [Theory]
    [MemberData(nameof(Cases.Reference), MemberType = typeof(Cases))]
    public void A_plan_matches_the_oracle(string scenario) =>
        Matches(Repository.ReferencePlans().Single(plan => plan.Text("scenario") == scenario), PlanOf(scenario));

    [Theory]
    [InlineData("psk", "case1", 5, 7.0408, 4, 3.86184, 30.66)]
    [InlineData("psk", "case2", 6, 4.0587, 5, 4.10070, 31.62)]
    [InlineData("qam", "case1", 8, 4.2642, 6, 5.56121, 32.34)]
    [InlineData("qam", "case2", 8, 5.5439, 6, 5.89783, 31.21)]
    public void The_papers_link(
        string modulation,
        string channel,
        int maxRate,
        double transmitMs,
        int finalRate,
        double averageRate,
        double meanDbm)
    {
        var plan = PlanOf($$"""{"modulation": "{{modulation}}", "channel": "{{channel}}"}""");
        Assert.Equal((maxRate, finalRate), (plan.MaxRate, plan.FinalRate));
        Assert.Equal(transmitMs, plan.TransmitTimeS * 1e3, 4);
        Assert.Equal(averageRate, plan.AverageRate, 5);
        Assert.Equal(meanDbm, plan.Power.ContinuousDbm, 2);
    }

    /// <summary>Every figure of a document, to 1e-5 or 0.001 dB.</summary>
    internal static void Matches(JsonElement expected, Plan plan) =>
        Matches("plan", expected, JsonElement.Parse(PlanJson.Write(plan).Right()));

    private static void Matches(string key, JsonElement expected, JsonElement actual)
    {
        switch (expected.ValueKind)
        {
            case JsonValueKind.Object:
                var figures = expected.EnumerateObject().Where(member => member.Name is not ("scenario" or "format"));
                Assert.All(figures, member => Matches(member.Name, member.Value, actual.GetProperty(member.Name)));
                break;
            case JsonValueKind.Array:
                Assert.Equal(expected.GetArrayLength(), actual.GetArrayLength());
                Assert.All(Enumerable.Zip(expected.EnumerateArray(), actual.EnumerateArray()), pair =>
                    Matches(key, pair.First, pair.Second));
                break;
            case JsonValueKind.Number when InDecibels.Contains(key):
                Assert.Equal(expected.GetDouble(), actual.GetDouble(), tolerance: 0.001);
                break;
            case JsonValueKind.String:
                Assert.Equal(expected.GetString(), actual.GetString());
                break;
            default:
                Close(expected.GetDouble(), actual.GetDouble(), 1e-5);
                break;
        }
    }
}
