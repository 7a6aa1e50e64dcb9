using System.Text;
using UavAm.Certify;

namespace UavAm.Operations;

/// <summary>Writes a plan as a theorem that Coq accepts only if the plan is safe.</summary>
internal static class TheoremOperation
{
    public static Either<PlanError, Result> Run(string plan, Context context) =>
        from document in PlanFile.Read(context.Inputs, plan)
        from text in CoqTheorem.Of(document)
        select new Result(Report: null) { Files = [(string.Empty, Encoding.UTF8.GetBytes(text))] };
}
