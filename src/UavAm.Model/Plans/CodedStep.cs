namespace UavAm.Model;

/// <summary>A stretch of the frame with one coded mode and one power.</summary>
/// <param name="StartS">The age at which it starts.</param>
/// <param name="EndS">The age at which it ends.</param>
/// <param name="Rate">The mode's bits per symbol, before coding.</param>
/// <param name="Mode">Its place in the scenario's table, from 0: the MCS index.</param>
/// <param name="CodeRate">The share of the bits that is data.</param>
/// <param name="PowerDbm">The transmit power.</param>
public readonly record struct CodedStep(
    double StartS, double EndS, int Rate, int Mode, double CodeRate, double PowerDbm)
{
    internal static ValueList<CodedStep> Of(
        ValueList<PlanStep> steps, ValueList<int> modes, ValueList<CodedMode> table) =>
    [
        .. from each in Enumerable.Zip(steps, modes)
           let step = each.First
           let codeRate = table.ElementAtOrDefault(each.Second).CodeRate
           select new CodedStep(step.StartS, step.EndS, step.Rate, each.Second, codeRate, step.PowerDbm),
    ];
}
