namespace UavAm.IO;

/// <summary>A named part of a file.</summary>
/// <param name="Name">Empty in a format without names. A struct's field is <c>struct.field</c>.</param>
/// <param name="Kind">Whether it counts, when one is to be chosen.</param>
/// <param name="What">The same in words.</param>
/// <param name="Load">Gives its numbers, or throws if it has none that can be read.</param>
internal sealed record Variable(string Name, VariableKind Kind, string What, Func<INumbers> Load)
{
    public bool IsComplex { get; init; }

    public bool IsField { get; init; }

    public bool IsNumeric => Kind is VariableKind.Scalar or VariableKind.Array;

    /// <summary>All that is in a file without names.</summary>
    public static Variable Only(INumbers numbers) => new(string.Empty, VariableKind.Array, "numbers", () => numbers);

    public static Variable Numeric(string name, long[] shape, bool isComplex, Func<INumbers> load)
    {
        var kind = NumberArray.Count(shape) == 1 ? VariableKind.Scalar : VariableKind.Array;
        return new(name, kind, NumberArray.Describe(shape), load) { IsComplex = isComplex };
    }

    public static Variable Other(string file, string name, VariableKind kind, string what)
    {
        const string Allowed = "a full array of numbers, on its own or as a field of one struct";
        return new(name, kind, what, () => throw new BadFileException($"{file}:{Wording.Shown(name)}", what, Allowed));
    }

    /// <summary>A struct, and then its fields.</summary>
    public static List<Variable> Struct(string file, string name, IEnumerable<Variable> fields) =>
        [Other(file, name, VariableKind.Struct, "a struct"), .. fields.Select(field => field.AsFieldOf(name))];

    public Variable AsFieldOf(string structName) => this with { Name = $"{structName}.{Name}", IsField = true };
}
