namespace UavAm.IO;

/// <summary>Which variable of a file to read. Where that is not plain, it is an error that lists them.</summary>
internal static class VariableChoice
{
    private const int MostListed = 20;

    public static Variable Among(IReadOnlyList<Variable> all, string file, string? wanted, bool wantsChannel)
    {
        if (wanted is null)
        {
            return Evident(all, wantsChannel) ?? throw Choose(all, file);
        }

        if (all is [{ Name: "" }])
        {
            throw new BadFileException(file, "without variables", $"given without :{Wording.Shown(wanted)}");
        }

        if (all.Where(variable => variable.Name == wanted).ToList() is not [var named])
        {
            var allowed = $"the name of one variable: {Listed(all)}";
            throw BadFileException.OfText($"{file}: the variable", wanted, allowed);
        }

        var fields = all.Where(variable => variable.Name.StartsWith(wanted + ".", StringComparison.Ordinal)).ToList();
        return named.Kind == VariableKind.Struct ? Evident(fields, wantsChannel) ?? throw Choose(fields, file) : named;
    }

    private static Variable? Evident(IReadOnlyList<Variable> all, bool wantsChannel)
    {
        var counted = all.Where(variable => variable.Kind != VariableKind.Ignored).ToList();
        if (counted.FindAll(variable => variable.IsNumeric && !variable.IsField) is not [var only])
        {
            // With nothing outside the structs, one field that is all they hold will do.
            return counted.FindAll(variable => variable.Kind != VariableKind.Struct) is [var field] ? field : null;
        }

        // A scalar beside anything else is more likely a setting, and a real array beside a complex one an axis.
        var isSetting = only.Kind == VariableKind.Scalar && counted.Count > 1;
        var isAxis = wantsChannel && !only.IsComplex && counted.Any(variable => variable.IsComplex);
        return isSetting || isAxis ? null : only;
    }

    private static BadFileException Choose(IReadOnlyList<Variable> all, string file)
    {
        var likeliest = all.Where(variable => variable.IsNumeric).MaxBy(each => (each.IsComplex, each.Kind));
        if (likeliest is null)
        {
            var held = all.Count > 0 ? $"without numbers that can be read: it has {Listed(all)}" : "without numbers";
            return new(file, held, "one with a full array of numbers, outside any cell");
        }

        var counted = all.Where(variable => variable.Kind != VariableKind.Ignored).ToList();
        var choice = $"given with the one to read, such as {file}:{Wording.Shown(likeliest.Name)}";
        return new(file, $"a file of the arrays {Listed(counted)}", choice);
    }

    private static string Listed(IReadOnlyList<Variable> variables)
    {
        var entries =
            from variable in variables
            let name = Wording.Shown(variable.Name)
            select variable.IsNumeric ? name : $"{name} ({variable.What})";
        return Wording.List([.. entries], MostListed);
    }
}
