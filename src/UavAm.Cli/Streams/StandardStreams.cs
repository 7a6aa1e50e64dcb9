namespace UavAm.Cli;

/// <summary>The process's three streams.</summary>
internal static class StandardStreams
{
    /// <summary>A link to the file behind standard input, where the system has one.</summary>
    public static string? InputPath => OperatingSystem.IsLinux() ? "/proc/self/fd/0" : null;

    public static Stream Input() =>
        OperatingSystem.IsWindows() ? Console.OpenStandardInput() : new DescriptorStream(0, "standard input");

    public static Stream Output() =>
        OperatingSystem.IsWindows() ? Console.OpenStandardOutput() : new DescriptorStream(1, "standard output");

    public static Stream Error() =>
        OperatingSystem.IsWindows() ? Console.OpenStandardError() : new DescriptorStream(2, "standard error");
}
