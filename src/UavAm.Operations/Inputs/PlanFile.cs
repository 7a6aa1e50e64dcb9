namespace UavAm.Operations;

/// <summary>A plan in a file: as a JSON document, or as a feedback message.</summary>
internal static class PlanFile
{
    public const int LongestMessage = 16 << 20;

    public static Either<PlanError, PlanDocument> Read(InputFiles files, string path) =>
        files.ReadBytes(path, Limits.JsonLength).Bind(bytes => Document(path, bytes));

    /// <summary>A message starts with its version, which is a control character that no text starts with.</summary>
    public static bool IsMessage(byte[] bytes) => bytes is [> 0 and < (byte)'\t', ..];

    public static Either<PlanError, FeedbackMessage> Message(string path, byte[] bytes) =>
        bytes.Length > LongestMessage ? InputFiles.TooLarge(path, LongestMessage) : FeedbackMessage.Decode(bytes);

    public static Either<PlanError, PlanDocument> Document(string path, byte[] bytes)
    {
        if (IsMessage(bytes))
        {
            var allowed = "a plan document; 'uavam check' takes a message with `scenario`";
            return InputFiles.Fault(path, "a feedback message", allowed);
        }

        return Parse(path, Bytes.TextOf(bytes));
    }

    /// <summary>The JSON of a scenario, or of a plan's scenario.</summary>
    public static Either<PlanError, string> ScenarioIn(InputFiles files, string path) =>
        from json in files.ReadText(path)
        let isPlan = json.Contains("\"steps\"", StringComparison.OrdinalIgnoreCase) && ScenarioJson.Read(json).IsLeft
        from scenario in isPlan ? Parse(path, json).Bind(plan => ScenarioJson.Write(plan.Scenario)) : json
        select scenario;

    private static Either<PlanError, PlanDocument> Parse(string path, string json) =>
        PlanJson.Read(json).In(InputFiles.NameOf(path));
}
