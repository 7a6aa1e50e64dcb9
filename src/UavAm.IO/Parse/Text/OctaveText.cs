namespace UavAm.IO;

/// <summary>What Octave's <c>save</c> writes by default: variables, each under "# name:" and "# type:".</summary>
internal static partial class OctaveText
{
    public static bool StartsLikeOne(string start) => FirstVariable().IsMatch(start);

    public static IReadOnlyList<Variable> Parse(OpenFile file)
    {
        using var blocks = Blocks(new TextRows(file).All(), file.Name).GetEnumerator();
        List<Variable> variables = [];
        while (blocks.MoveNext())
        {
            variables.AddRange(WithFields(blocks, file.Name, depth: 0));
            ReadLimits.CheckVariables(file.Name, variables.Count, depth: 0);
        }

        return variables;
    }

    private static IEnumerable<OctaveBlock> Blocks(IEnumerable<Line> lines, string file)
    {
        OctaveBlock? block = null;
        var valuesBefore = 0;
        foreach (var line in lines)
        {
            if (block is not { IsInText: true } && NameLine().Match(line.Text) is { Success: true } named)
            {
                if (block is not null)
                {
                    valuesBefore += block.ValueCount;
                    yield return block;
                }

                block = new(file, named.Groups[1].Value.Trim());
                continue;
            }

            if (block is null && PrintedValues.StartsWithNumber(line.Text))
            {
                throw new BadFileException($"{file}, line {line.Number},", "outside any variable", "under a '# name:'");
            }

            block?.Add(line);
            if (valuesBefore + block?.ValueCount > ReadLimits.ValuesInMemory)
            {
                throw ReadLimits.TooManyValues(file, "too long");
            }
        }

        if (block is not null)
        {
            yield return block;
        }
    }

    /// <summary>The current block's variable and, for a struct, its fields. Other nested blocks are passed.</summary>
    private static List<Variable> WithFields(IEnumerator<OctaveBlock> blocks, string file, int depth)
    {
        var block = blocks.Current;
        List<Variable> variables = [VariableOf(block, file)];
        for (var child = 0; child < block.Children; child++)
        {
            ReadLimits.CheckVariables(file, variables.Count, depth + 1);
            var nested = blocks.MoveNext()
                ? WithFields(blocks, file, depth + 1)
                : throw BadFileException.Damaged(file, "file from Octave's save");
            if (variables[0].Kind == VariableKind.Struct)
            {
                variables.AddRange(nested.Select(field => field.AsFieldOf(block.Name)));
            }
        }

        return variables;
    }

    private static Variable VariableOf(OctaveBlock block, string file)
    {
        if (block.IsNumeric)
        {
            return Variable.Numeric(block.Name, block.Shape, block.IsComplex, block.ToArray);
        }

        var (kind, what) = block.Type switch
        {
            _ when block.IsText => (VariableKind.Ignored, "text"),
            "bool" or "bool matrix" => (VariableKind.Ignored, "truth values"),
            "function handle" => (VariableKind.Ignored, "a function"),
            "scalar struct" => (VariableKind.Struct, "a struct"),
            "struct" => (VariableKind.Unread, "an array of structs"),
            "cell" => (VariableKind.Unread, "a cell array"),
            var other => (VariableKind.Unread, $"of type {Wording.Shown(other)}"),
        };
        return Variable.Other(file, block.Name, kind, what);
    }

    [GeneratedRegex(
        @"(^|[\r\n])[#%] *name:[^\r\n]*[\r\n]+[#%] *type:[ \w]*(scalar|matrix|string|struct|cell|range|bool|handle)",
        RegexOptions.NonBacktracking)]
    private static partial Regex FirstVariable();

    [GeneratedRegex("^[#%] *name:(.*)$")]
    private static partial Regex NameLine();
}
