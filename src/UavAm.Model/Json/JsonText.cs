using System.Buffers;
using System.Text;

namespace UavAm.Model;

/// <summary>JSON text to elements and back. Comments, trailing commas and a byte-order mark are allowed.</summary>
internal static class JsonText
{
    private const int MostValues = 4_000_000;
    private const int LongestCause = 300;
    private const char ByteOrderMark = '\uFEFF';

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
            var given = text is null ? "missing" : Invariant($"{text.Length} characters");
            return InvalidInput.Of(new(name, given, Invariant($"at most {Limits.JsonLength} characters of JSON")));
        }

        if (text.Contains('\0'))
        {
            return InvalidInput.Of(new(name, "binary, or UTF-16 with no byte-order mark", "JSON: save it as UTF-8"));
        }

        // Each value costs far more memory than its text, so they are counted first.
        if (text.AsSpan().Count(',') + text.AsSpan().Count('[') > MostValues)
        {
            return InvalidInput.Of(new(name, "too large", Invariant($"of at most {MostValues} values")));
        }

        var json = text.AsMemory().TrimStart(ByteOrderMark);
        try
        {
            using var document = JsonDocument.Parse(json, Lenient);
            return read(document.RootElement);
        }
        catch (JsonException error)
        {
            return InvalidInput.Of(SyntaxFault(name, json.Span, error));
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            // System.Text.Json reports half a surrogate pair by these two.
            return InvalidInput.Of(new(name, "not valid Unicode", "JSON"));
        }
    }

    /// <summary>Whether a text starts as an object, a list or a comment does, in any encoding; or is empty.</summary>
    public static bool MayBeJson(string? text) =>
        text.AsSpan().TrimStart([ByteOrderMark, '\0', ' ', '\t', '\r', '\n']) is [] or ['{' or '/' or '[', ..];

    public static string Write(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            write(json);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    public static FieldError Fault(string place, JsonElement value, string allowed) =>
        FieldError.OfText(place, Literal.Of(value).Text, allowed);

    /// <summary>An error for each key that an object has more than once, however it is spelt.</summary>
    public static IEnumerable<FieldError> Duplicates(string prefix, JsonElement parent) =>
        from member in parent.EnumerateObject()
        group member.Name by Spelling.Bare(member.Name) into spellings
        where spellings.Count() > 1
        select FieldError.OfText(prefix + "a duplicate key", spellings.First(), "given once");

    private static FieldError SyntaxFault(string name, ReadOnlySpan<char> json, JsonException error)
    {
        var line = error.LineNumber.GetValueOrDefault();
        for (var passed = 0; passed < line; passed++)
        {
            json = json[(json.IndexOf('\n') + 1)..];
        }

        // The parser counts a line's bytes in UTF-8, and an editor counts its characters.
        var bytes = (int)error.BytePositionInLine.GetValueOrDefault();
        var before = Encoding.UTF8.GetBytes(json[..Math.Min(bytes, json.Length)].ToArray()).Take(bytes);
        var column = Encoding.UTF8.GetString([.. before]).EnumerateRunes().Count();

        // The parser quotes a bad word together with all the text that follows it.
        var said = error.Message.Split(" LineNumber:")[0].TrimEnd('.');
        var cause = said.Length > LongestCause || said.Any(char.IsControl) ? "a word that JSON does not have" : said;
        return new(Invariant($"{name}, line {line + 1}, column {column + 1},"), $"malformed ({cause})", "JSON");
    }
}
