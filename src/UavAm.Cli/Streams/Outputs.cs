namespace UavAm.Cli;

/// <summary>Writes a run's files, never over one of its inputs.</summary>
/// <param name="inputs">What the run has read.</param>
/// <param name="standardInputPath">A link to the file behind standard input, if there is one.</param>
internal sealed class Outputs(InputFiles inputs, string? standardInputPath)
{
    private static readonly StringComparer Paths =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public static Either<PlanError, string> Folder(string path) => path.Length > 0 && !File.Exists(path)
        ? Directory.CreateDirectory(path).FullName
        : InvalidInput.Of(FieldError.OfText("`out`", path, "a folder, which may be new"));

    /// <summary>The path if it can be written. Ask before the work starts, so that none is lost.</summary>
    public Either<PlanError, string> Writable(string path)
    {
        if (path.Length == 0 || Directory.Exists(path))
        {
            return InputFiles.Fault($"the output '{path}'", "not a file name", "one");
        }

        var target = OutputFile.RealPath(path);
        var read = inputs.Opened.Select(input => input == "-" ? standardInputPath : input).OfType<string>();
        if (read.Select(input => OutputFile.RealPath(input)).Contains(target, Paths) && !OutputFile.IsDevice(target))
        {
            const string Allowed = "another file, as an output never overwrites an input";
            return InputFiles.Fault(path, "an input of this command", Allowed);
        }

        return OutputFile.IsWindowsDevice(target) || Directory.Exists(Path.GetDirectoryName(target))
            ? path
            : InputFiles.Fault(path, "in a folder that does not exist", "in one that does");
    }

    public Either<PlanError, string> Write(string path, byte[] content) => Writable(path).Bind<string>(_ =>
    {
        try
        {
            OutputFile.Write(path, content);
            return path;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var what = $"not written ({error.Message.TrimEnd('.')})";
            return InputFiles.Fault(path, what, "writable, in a writable folder");
        }
    });
}
