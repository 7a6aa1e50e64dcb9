using System.Text.Json;

namespace UavAm.IO;

/// <summary>What a recording's metadata says about the layout of its samples (SigMF 1.2).</summary>
/// <param name="Type">core:datatype.</param>
/// <param name="Channels">core:num_channels, which are interleaved.</param>
/// <param name="Dataset">core:dataset, for samples in a file of another name.</param>
/// <param name="HeaderBytes">The first capture's core:header_bytes.</param>
/// <param name="TrailingBytes">core:trailing_bytes.</param>
internal sealed partial record SigMfMetadata(
    NumberType Type, int Channels, string? Dataset, long HeaderBytes, long TrailingBytes)
{
    private const string Datatypes = "a SigMF type, such as cf32_le, cf64_be, ci16_le, rf32_le or ci8";

    public static SigMfMetadata Parse(byte[] bytes, string name)
    {
        using var document = BadFileException.IfDamaged(name, "JSON document", () => Document(bytes));
        var root = new Node(document.RootElement, name, "the metadata");
        var global = root.Child("global");
        RefuseNeededExtensions(global.Child("core:extensions"));
        var datatype = global.Child("core:datatype");
        var parts = Datatype().Match(datatype.Text() ?? string.Empty);
        return new(
            Type: parts.Success ? TypeOf(parts) : throw datatype.Fault(Datatypes),
            Channels: (int)global.Child("core:num_channels").Whole(least: 1, Limits.Antennas),
            Dataset: DatasetIn(global.Child("core:dataset")),
            HeaderBytes: HeaderBytesIn(root.Child("captures"), global.Child("core:offset").Whole(0, long.MaxValue)),
            TrailingBytes: global.Child("core:trailing_bytes").Whole(least: 0, int.MaxValue));
    }

    private static JsonDocument Document(byte[] bytes) =>
        JsonDocument.Parse(Bytes.TextOf(bytes), new() { AllowDuplicateProperties = false });

    private static NumberType TypeOf(Match parts)
    {
        var bytes = int.Parse(parts.Groups["bits"].Value, CultureInfo.InvariantCulture) / 8;
        var part = NumberType.Of(parts.Groups["kind"].Value[0], bytes, parts.Groups["order"].Value == "_be")!;

        // An unsigned sample has its 0 in the middle of its range, as sigmf-python takes it.
        var offset = parts.Groups["kind"].Value == "u" ? Math.ScaleB(1, 8 * bytes - 1) : 0;
        return new(bytes, data => part.Read(data) - offset, IsComplex: parts.Value[0] == 'c');
    }

    private static string? DatasetIn(Node dataset)
    {
        var file = dataset.Text();
        var isBeside = file is { Length: > 0 } && !file.Any(c => c is '/' or '\\' or ':' || char.IsControl(c));
        return dataset.IsMissing || isBeside ? file : throw dataset.Fault("the name of a file in the same folder");
    }

    /// <summary>
    /// A header before any later capture would lie among the samples. Indices are absolute, so the file's first sample
    /// has that of core:offset.
    /// </summary>
    private static long HeaderBytesIn(Node captures, long firstSample)
    {
        var total = 0L;
        foreach (var capture in captures.Items())
        {
            var header = capture.Child("core:header_bytes");
            var bytes = header.Whole(least: 0, int.MaxValue);
            var isAtStart = capture.Child("core:sample_start").Whole(least: 0, long.MaxValue) <= firstSample;
            total += bytes == 0 || isAtStart ? bytes : throw header.Fault("0 in every capture but the first");
        }

        return total;
    }

    private static void RefuseNeededExtensions(Node extensions)
    {
        foreach (var extension in extensions.Items().Where(each => each.Child("optional").IsFalse))
        {
            throw extension.Child("name").Fault("an optional extension, as no extension is read");
        }
    }

    [GeneratedRegex(
        @"^[cr]((?<kind>f)(?<bits>32|64)(?<order>_le|_be)|(?<kind>[iu])((?<bits>16|32)(?<order>_le|_be)"
        + @"|(?<bits>8)(_le|_be)?))\z")]
    private static partial Regex Datatype();

    /// <summary>A value that may be missing, with its key for messages.</summary>
    private readonly record struct Node(JsonElement Json, string File, string Key)
    {
        public bool IsMissing => Json.ValueKind == JsonValueKind.Undefined;

        public bool IsFalse => Json.ValueKind == JsonValueKind.False;

        public Node Child(string key)
        {
            var child = default(JsonElement);
            var isThere = Json.ValueKind == JsonValueKind.Object && Json.TryGetProperty(key, out child);
            return new(isThere ? child : default, File, key);
        }

        public IEnumerable<Node> Items()
        {
            var list = this;
            return Json.ValueKind == JsonValueKind.Array ? Json.EnumerateArray().Select(ItemOf) : [];

            Node ItemOf(JsonElement item) => list with { Json = item };
        }

        public string? Text() => Json.ValueKind == JsonValueKind.String
            ? BadFileException.IfDamaged(File, "JSON document", Json.GetString)
            : null;

        /// <summary>The least is also the default.</summary>
        public long Whole(long least, long most)
        {
            var value = (decimal)least;
            var isNumber = IsMissing || (Json.ValueKind == JsonValueKind.Number && Json.TryGetDecimal(out value));
            return isNumber && decimal.IsInteger(value) && value >= least && value <= most
                ? (long)value
                : throw Fault($"a whole number from {least} to {most}");
        }

        public BadFileException Fault(string allowed) =>
            new($"{File}: {Key}", IsMissing ? "missing" : Wording.Shown(Json.GetRawText()), allowed);
    }
}
