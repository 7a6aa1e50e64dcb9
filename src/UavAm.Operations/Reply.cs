using System.Text.Json;

namespace UavAm.Operations;

/// <summary>All that a request in JSON gives, in memory, for a caller that is a program.</summary>
/// <param name="Ending">How it ended, or why it failed.</param>
/// <param name="Output">The result, in JSON unless another format was asked for; or the bytes of a message.</param>
/// <param name="Notes">A JSON object with the list <c>notes</c>, each with its <c>kind</c> and <c>text</c>.</param>
/// <param name="Svg">The picture, if <c>plot</c> was given.</param>
internal sealed record Reply(Either<PlanError, Outcome> Ending, ArraySegment<byte> Output, string Notes, string? Svg)
{
    /// <summary>The request is an object with <c>operation</c> and that operation's arguments.</summary>
    public static Reply To(
        string request,
        InputFiles inputs,
        Dictionary<string, Func<Observation, Grant>> rules,
        CancellationToken abandoned)
    {
        List<Note> notes = [];
        var context = new Context(inputs, notes.Add) { Abandoned = abandoned, Rules = rules };
        var output = new MemoryStream();
        string? svg = null;

        // Writing it again reads every text, and so finds half a surrogate pair at once.
        var read = JsonText.Read<JsonElement>("the request", request, json => Rewritten(json));
        var ending = BadFileException.Catch("an input", () => read.Bind(Run));

        var listed = new StringWriter();
        var rows = notes.Select(Field[] (note) => [Names.Key(note.Kind), Plain(note.Text)]);
        new Rows(["kind", "text"], rows) { Key = "notes" }.Write(Format.Json, listed);
        return new(ending, new(output.GetBuffer(), 0, (int)output.Length), $"{listed}", svg);

        Either<PlanError, Outcome> Run(JsonElement json)
        {
            var members = json.ValueKind == JsonValueKind.Object ? MembersOf(json) : [];
            var arguments = new Arguments(members, inputs) { Format = Format.Json };
            var result = Named(members.Remove("operation", out var name) ? $"{name}" : string.Empty)
                .Bind(operation => operation.Prepare(arguments))
                .Bind(work => work(context))
                .Do(done => Write(done, arguments.Format ?? Format.Json, output))
                .Do(done => done.Afterwards?.Invoke())
                .Do(done => svg = arguments.IsPlotted ? ChartSvg.Of(done.Picture!(), isDocument: true) : null);
            return result.Bind<Outcome>(done => done.Failure is { } failure ? failure : done.Outcome());
        }
    }

    /// <summary>A message with its arguments named as a request names them.</summary>
    public static string Plain(string message) => Parameter.Respelt(message, name => name);

    private static JsonElement Rewritten(JsonElement json) => JsonElement.Parse(JsonText.Write(json.WriteTo));

    /// <summary>Of a name that is there twice, the last counts.</summary>
    private static Dictionary<string, JsonElement> MembersOf(JsonElement request) =>
        request.EnumerateObject().GroupBy(member => member.Name).ToDictionary(all => all.Key, all => all.Last().Value);

    private static Either<PlanError, Operation> Named(string name) =>
        Operation.All.FirstOrDefault(each => each.Name == name) is { } operation
            ? operation
            : InvalidInput.Of(
                FieldError.OfText("operation", name, string.Join(", ", Operation.All.Select(each => each.Name))));

    private static void Write(Result result, Format format, MemoryStream output)
    {
        using var text = new StreamWriter(output, leaveOpen: true) { NewLine = "\n" };
        result.Report?.Write(format, text);
        output.Write([.. result.Files.SelectMany(file => file.Content)]);
    }
}
