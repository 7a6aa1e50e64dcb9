using System.Buffers;
using System.Text;
using System.Text.Json;

namespace UavAm.Model;

/// <summary>JSON text to elements and back. Comments, trailing commas and a byte-order mark are allowed.</summary>
internal static class JsonText
{
    private const int MostValues = 4_000_000;

    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.JsonDepth,
    };

    public static Either<PlanError, T> Read<T>(string name, string? text, Func<JsonElement, Either<PlanError, T>> read)
    {
        if (text is null || text.Length > Limits.JsonLength)
        {
            return InvalidInput.Of(new(name, text is null ? "missing" : Invariant($"{text.Length} characters"), Invariant($"at most {Limits.JsonLength} characters of JSON")));
        }

        // Each value costs far more memory than its text, so they are counted first.
        if (text.AsSpan().Count(',') + text.AsSpan().Count('[') > MostValues)
        {
            return InvalidInput.Of(new(name, "too large", Invariant($"of at most {MostValues} values")));
        }

        try
        {
            using var document = JsonDocument.Parse(text.AsMemory().TrimStart('\uFEFF'), Lenient);
            return read(document.RootElement);
        }
        catch (JsonException error)
        {
            var line = error.LineNumber.GetValueOrDefault();
            var column = CharactersBefore(text, line, error.BytePositionInLine.GetValueOrDefault());
            var place = Invariant($"{name}, line {line + 1}, column {column + 1},");
            return InvalidInput.Of(new(place, $"malformed ({error.Message.Split(" LineNumber:")[0].TrimEnd('.')})", "JSON"));
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            // System.Text.Json reports half a surrogate pair by these two.
            return InvalidInput.Of(new(name, "not valid Unicode", "JSON"));
        }
    }

    public static string Write(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            write(json);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    public static FieldError Fault(string place, JsonElement value, string allowed) => FieldError.OfText(place, Literal.Of(value).Text, allowed);

    /// <summary>An error for each key that an object has more than once, however it is spelt.</summary>
    public static IEnumerable<FieldError> Duplicates(string prefix, JsonElement parent) =>
        parent.EnumerateObject().GroupBy(member => Spelling.Bare(member.Name)).Where(same => same.Skip(1).Any())
            .Select(same => FieldError.OfText(prefix + "a duplicate key", same.First().Name, "given once"));

    /// <summary>The parser counts a line's bytes in UTF-8, and an editor counts its characters.</summary>
    private static int CharactersBefore(string text, long line, long bytes)
    {
        var rest = text.AsSpan().TrimStart('\uFEFF');
        for (var passed = 0; passed < line; passed++)
        {
            rest = rest[(rest.IndexOf('\n') + 1)..];
        }

        var characters = 0;
        foreach (var character in rest.EnumerateRunes())
        {
            bytes -= character.Utf8SequenceLength;
            if (bytes < 0)
            {
                break;
            }

            characters++;
        }

        return characters;
    }
}
