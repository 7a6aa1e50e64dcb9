namespace UavAm.Operations;

/// <summary>Merges scenarios and keys. Files that contradict themselves still open, to be mended.</summary>
internal static class ScenarioOperation
{
    public static Either<PlanError, Result> Run(LinkRequest request, Context context)
    {
        var files = new DataFiles(context, request.Reading);
        return
            from stored in request.Merged(context.Inputs.ReadText)
            let draft = request.KeysOver(stored, files)
            from json in stored.Contradictions.Count > 0 ? draft.ToJson() : draft.Validate().Bind(ScenarioJson.Write)
            from used in new KeyUse(request, draft.Settings).Checked(context, files.UnusedOptions())
            select Warned(json, draft.Contradictions);

        Result Warned(string json, ValueList<FieldError> contradictions)
        {
            context.Tell(NoteKind.Warning, contradictions.Select(each => $"no plan can be made from this. {each}"));
            return new(new Document(() => json));
        }
    }
}
