namespace UavAm.IO;

/// <summary>MATLAB's level 5 MAT-file: a header, and then variables. Each starts with flags, shape and name.</summary>
internal sealed class Mat5File(string file)
{
    public const string HowToSave = "saved in MATLAB or Octave with save('-v7', 'h.mat', 'h')";

    private const int HeaderLength = 128;
    private const int VersionAt = 124;

    private const int ClassMask = 0xFF;
    private const int ComplexFlag = 0x800;
    private const int LogicalFlag = 0x200;

    private const int StructClass = 2;
    private const int OpaqueClass = 17;

    // Enough of a variable to learn its class and name without unpacking the rest.
    private const int HeadLength = 1024;

    private int variablesSeen;

    // Structs are unpacked to list their fields, and share the limit.
    private int bytesLeftForStructs = ReadLimits.BytesInMemory;

    /// <summary>The header's text is free. Its last four bytes are the version and the byte order.</summary>
    public static bool StartsLikeOne(ReadOnlySpan<byte> start) =>
        start.Length >= HeaderLength
        && start[VersionAt..HeaderLength] is [0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I'];

    public static IReadOnlyList<Variable> Parse(OpenFile file)
    {
        ArraySegment<byte> bytes = StartsLikeOne(file.Start)
            ? file.AllBytes()
            : throw BadFileException.Damaged(file.Name, "level 5 .mat file");
        var elements = new Mat5Elements(bytes[HeaderLength..], file.Name, isBigEndian: bytes[VersionAt] == 1);
        var reader = new Mat5File(file.Name);
        List<Variable> variables = [];
        while (!elements.IsEmpty)
        {
            variables.AddRange(reader.WithFields(elements.NextVariable(), fieldName: null, depth: 0));
        }

        // One without a name is MATLAB's own data.
        return variables.FindAll(variable => variable.Name.Length > 0);
    }

    private static (long Flags, long[] Shape, string Name) Head(Mat5Elements body)
    {
        var flags = body.NextWord();
        var shape = (flags & ClassMask) == OpaqueClass ? [] : body.NextShape();
        return (flags, shape, body.NextText());
    }

    private static (VariableKind Kind, string What) KindOf(long flags, Mat5Elements afterName) =>
        (flags & ClassMask) switch
        {
            _ when (flags & LogicalFlag) != 0 => (VariableKind.Ignored, "truth values"),
            1 => (VariableKind.Unread, "a cell array"),
            StructClass => (VariableKind.Unread, "an array of structs"),
            4 => (VariableKind.Ignored, "text"),
            5 => (VariableKind.Unread, "a sparse array"),
            >= 6 and <= 15 => (VariableKind.Array, "numbers"),
            16 => (VariableKind.Ignored, "a function"),
            OpaqueClass when IsString(afterName) => (VariableKind.Ignored, "text"),
            _ => (VariableKind.Unread, "an object"),
        };

    /// <summary>An object names its type system, and then its class.</summary>
    private static bool IsString(Mat5Elements afterName) =>
        afterName.NextText() == "MCOS" && afterName.NextText() == "string";

    private List<Variable> WithFields(Func<int, Mat5Elements> unpack, string? fieldName, int depth)
    {
        variablesSeen++;
        ReadLimits.CheckVariables(file, variablesSeen, depth);
        var head = unpack(HeadLength);
        if (head.IsEmpty)
        {
            return [];
        }

        var (flags, shape, ownName) = Head(head);
        var name = fieldName ?? ownName;
        if ((flags & ClassMask) == StructClass && NumberArray.Count(shape) == 1 && name.Length > 0)
        {
            return Struct(unpack, name, depth);
        }

        var (kind, what) = KindOf(flags, head);
        var isComplex = (flags & ComplexFlag) != 0;
        return kind == VariableKind.Array
            ? [Variable.Numeric(name, shape, isComplex, () => Array(unpack, shape, isComplex))]
            : [Variable.Other(file, name, kind, what)];
    }

    /// <summary>After its name come the length of a field's name, the names, and the fields.</summary>
    private List<Variable> Struct(Func<int, Mat5Elements> unpack, string name, int depth)
    {
        var body = unpack(bytesLeftForStructs);
        if (depth == 0)
        {
            bytesLeftForStructs -= body.Length;
            if (bytesLeftForStructs <= 0)
            {
                bytesLeftForStructs = 0;
                var what = $"a struct past the limit of {ReadLimits.BytesInMemory} bytes";
                return [Variable.Other(file, name, VariableKind.Unread, what)];
            }
        }

        Head(body);
        var nameLength = (int)Math.Clamp(body.NextWord(), 1, HeadLength);
        var fieldNames = body.NextText().Chunk(nameLength).Select(padded => new string(padded).Split('\0')[0]);
        var fields = fieldNames.SelectMany(field => WithFields(body.NextField(), field, depth + 1));
        return Variable.Struct(file, name, fields);
    }

    /// <summary>After its name come the real parts, and any imaginary parts.</summary>
    private NumberArray Array(Func<int, Mat5Elements> unpack, long[] shape, bool isComplex)
    {
        ReadLimits.CheckSize(file, shape, isComplex);
        var body = unpack(ReadLimits.BytesInMemory + HeadLength);
        Head(body);
        var re = body.NextNumbers(NumberArray.Count(shape));
        var im = isComplex ? body.NextNumbers(NumberArray.Count(shape)) : null;
        return NumberArray.OfParts(file, shape, re, im);
    }
}
