namespace UavAm.Tests;

internal static class Snapshots
{
    public static SettingsTask Match(
        string name,
        string text,
        [System.Runtime.CompilerServices.CallerFilePath] string source = "") =>
        Verify(text, sourceFile: source)
            .UseDirectory(Repository.PathOf("snapshots"))
            .UseFileName(name)
            .DisableDiff();
}
