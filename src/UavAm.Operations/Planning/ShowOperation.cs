namespace UavAm.Operations;

/// <summary>Gives what a stored plan claims, and its steps. It proves nothing.</summary>
internal static class ShowOperation
{
    public static Either<PlanError, Result> Run(Request request, Context context) =>
        from bytes in context.Inputs.ReadBytes(request.Plan, Limits.JsonLength)
        from document in PlanFile.Document(request.Plan, bytes)
        select new Result(PlanReport.OfStored(document, Bytes.TextOf(bytes)));

    public sealed record Request(string Plan, Format Format)
    {
        public static Request Of(Arguments given) => new(given.Plan(), given.Formats());
    }
}
