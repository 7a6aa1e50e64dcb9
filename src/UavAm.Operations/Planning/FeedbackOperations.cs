namespace UavAm.Operations;

/// <summary>Writes and reads the message that carries a plan to the drone.</summary>
internal static class FeedbackOperations
{
    public static string PlanIn(Arguments given) => given.Plan();

    public static Either<PlanError, Result> Encode(string plan, Context context) =>
        from document in PlanFile.Read(context.Inputs, plan)
        from bytes in FeedbackMessage.Encode(document)
        select new Result(Report: null) { Files = [(string.Empty, [.. bytes])] };

    public static string MessageIn(Arguments given)
    {
        given.Formats();
        return given.Operand("message", "A feedback message, or - for standard input");
    }

    public static Either<PlanError, Result> Decode(string name, Context context) =>
        from bytes in context.Inputs.ReadBytes(name, PlanFile.LongestMessage)
        from message in FeedbackMessage.Decode(bytes)
        select new Result(PlanReport.Of(message));
}
