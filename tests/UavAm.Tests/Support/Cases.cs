namespace UavAm.Tests;

public static class Cases
{
    public static TheoryData<string> Paper =>
        [
            """{"modulation": "psk", "channel": "case1"}""",
            """{"modulation": "psk", "channel": "case2"}""",
            """{"modulation": "qam", "channel": "case1"}""",
            """{"modulation": "qam", "channel": "case2"}""",
        ];

    public static TheoryData<string> Reference =>
        [.. Repository.ReferencePlans().Select(plan => plan.Text("scenario"))];
}
