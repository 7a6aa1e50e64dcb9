namespace UavAm.Cli;

/// <summary>A plan in a file: as a JSON document, or as a feedback message.</summary>
internal static class PlanFile
{
    public const int LongestMessage = 16 << 20;

    public static Either<PlanError, PlanDocument> Read(Files files, string path) =>
        files.ReadBytes(path, Limits.JsonLength).Bind(bytes => Document(path, bytes));

    /// <summary>A message starts with its version, which is a control character that no text starts with.</summary>
    public static bool IsMessage(byte[] bytes) => bytes is [> 0 and < (byte)'\t', ..];

    public static Either<PlanError, FeedbackMessage> Message(string path, byte[] bytes) =>
        bytes.Length > LongestMessage ? Files.TooLarge(path, LongestMessage) : FeedbackMessage.Decode(bytes);

    public static Either<PlanError, PlanDocument> Document(string path, byte[] bytes)
    {
        if (IsMessage(bytes))
        {
            var allowed = "a plan document; 'uavam check' takes a message with --scenario";
            return Files.Fault(path, "a feedback message", allowed);
        }

        return Parse(path, Bytes.TextOf(bytes));
    }

    /// <summary>A draft with one more source: a scenario, or the scenario of a plan.</summary>
    public static Either<PlanError, ScenarioDraft> ScenarioOver(ScenarioDraft earlier, Files files, string path) =>
        from json in files.ReadText(path)
        let isPlan = json.Contains("\"steps\"", StringComparison.OrdinalIgnoreCase)
            && ScenarioJson.Read(json).IsLeft
        from scenario in isPlan ? Parse(path, json).Bind(plan => ScenarioJson.Write(plan.Scenario)) : json
        select earlier.WithJson(scenario, Files.NameOf(path));

    private static Either<PlanError, PlanDocument> Parse(string path, string json) =>
        PlanJson.Read(json).In(Files.NameOf(path));
}
