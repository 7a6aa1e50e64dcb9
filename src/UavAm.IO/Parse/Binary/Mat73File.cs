using System.Runtime.CompilerServices;
using PureHDF;

namespace UavAm.IO;

/// <summary>MATLAB's version 7.3 MAT-file: HDF5, in which an attribute gives each variable's class.</summary>
internal sealed class Mat73File(string file, bool isBigEndian)
{
    private const string Format = "version 7.3 .mat file";
    private const int ByteOrderAt = 126;

    private int variablesSeen;

    private BadFileException Damaged => BadFileException.Damaged(file, Format);

    public static IReadOnlyList<Variable> Parse(OpenFile file)
    {
        // PureHDF makes its decoders by reflection.
        if (!RuntimeFeature.IsDynamicCodeSupported)
        {
            const string What = $"a {Format}, which the native build cannot read";
            throw new BadFileException(file.Name, What, Mat5File.HowToSave);
        }

        var stream = new MeteredStream(file.MakeSeekable());

        // PureHDF does not tell a dataset's byte order. MATLAB writes all in one, which its header gives.
        var reader = new Mat73File(file.Name, isBigEndian: file.Start.ElementAtOrDefault(ByteOrderAt) == 'M');
        return BadFileException.IfDamaged(
            file.Name, Format, () => reader.In(H5File.Open(stream, leaveOpen: true), depth: 0));
    }

    private static string ClassOf(IH5Object stored) =>
        stored.AttributeExists("MATLAB_class") ? stored.Attribute("MATLAB_class").Read<string>() : string.Empty;

    private static bool IsNumeric(IH5DataType type) =>
        type.Class is H5DataTypeClass.FloatingPoint or H5DataTypeClass.FixedPoint or H5DataTypeClass.Compound;

    /// <summary>Names that start with # are MATLAB's own data.</summary>
    private List<Variable> In(IH5Group group, int depth) =>
        [.. group.Children().Where(child => !child.Name.StartsWith('#')).SelectMany(child => WithFields(child, depth))];

    private List<Variable> WithFields(IH5Object stored, int depth)
    {
        variablesSeen++;
        ReadLimits.CheckVariables(file, variablesSeen, depth);
        var name = stored.Name;
        var isObject = stored.AttributeExists("MATLAB_object_decode");
        return (ClassOf(stored), stored) switch
        {
            ("char" or "string", _) => [Other(VariableKind.Ignored, "text")],
            ("logical", _) => [Other(VariableKind.Ignored, "truth values")],
            ("function_handle", _) => [Other(VariableKind.Ignored, "a function")],
            ("cell", _) => [Other(VariableKind.Unread, "a cell array")],
            _ when stored.AttributeExists("MATLAB_sparse") => [Other(VariableKind.Unread, "a sparse array")],
            _ when stored.AttributeExists("MATLAB_empty") => [Other(VariableKind.Unread, "empty")],
            (_, IH5Group fields) when !isObject => Variable.Struct(file, name, In(fields, depth + 1)),
            (_, IH5Dataset numbers) when !isObject && IsNumeric(numbers.Type) => [Numeric(numbers)],
            _ => [Other(VariableKind.Unread, "an object, or part of an array of structs")],
        };

        Variable Other(VariableKind kind, string what) => Variable.Other(file, name, kind, what);
    }

    /// <summary>HDF5 has the last index fastest, so MATLAB writes the dimensions backwards.</summary>
    private Variable Numeric(IH5Dataset dataset)
    {
        long[] shape = [.. dataset.Space.Dimensions.Select(length => checked((long)length)).Reverse()];
        var isComplex = dataset.Type.Class == H5DataTypeClass.Compound;
        return Variable.Numeric(dataset.Name, shape, isComplex, () => BadFileException.IfDamaged(file, Format, Load));

        NumberArray Load()
        {
            ReadLimits.CheckSize(file, shape, isComplex);
            var type = dataset.Type;
            var parts = isComplex ? [Member(type, "real", "r"), Member(type, "imag", "i")] : new[] { Part(type, 0) };
            var bytes = type.Size <= 2 * sizeof(double) ? dataset.Read<byte[]>() : throw Damaged;
            var readers = Array.ConvertAll(parts, part => part.Type.Reader(bytes, part.Offset, type.Size));
            return NumberArray.OfParts(file, shape, readers[0], isComplex ? readers[1] : null);
        }
    }

    private (NumberType Type, int Offset) Member(IH5DataType compound, string name, string shortName)
    {
        var member = compound.Compound.Members.Single(each => each.Name == name || each.Name == shortName);
        var fits = member.Offset >= 0 && member.Offset + member.Type.Size <= compound.Size;
        return fits ? Part(member.Type, member.Offset) : throw Damaged;
    }

    private (NumberType Type, int Offset) Part(IH5DataType type, int offset)
    {
        var kind = type.Class switch
        {
            H5DataTypeClass.FloatingPoint => 'f',
            H5DataTypeClass.FixedPoint => type.FixedPoint.IsSigned ? 'i' : 'u',
            _ => throw Damaged,
        };
        return (NumberType.Of(kind, type.Size, isBigEndian) ?? throw Damaged, offset);
    }
}
