namespace UavAm.Cli;

/// <summary>Writes a file whole or not at all. A pipe or a device is written to, and never replaced.</summary>
internal static class OutputFile
{
    public static void Write(string path, byte[] content)
    {
        if (File.Exists(path) || IsWindowsDevice(Path.GetFullPath(path)))
        {
            using var existing = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0);
            if (NamesDescriptor(path) || !IsRegular(existing))
            {
                existing.Write(content);
                return;
            }
        }

        Replace(RealPath(path), content);
    }

    /// <summary>The path with every link in it followed.</summary>
    public static string RealPath(string path, int linksLeft = 40)
    {
        var full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var folder = RealPath(parent, linksLeft);
        var here = Path.Combine(folder, Path.GetFileName(full));
        var target = linksLeft > 0 ? new FileInfo(here).LinkTarget : null;
        return target is null ? here : RealPath(Path.Combine(folder, target), linksLeft - 1);
    }

    public static bool IsDevice(string fullPath) => IsWindowsDevice(fullPath)
        || (fullPath.StartsWith("/dev/", StringComparison.Ordinal)
            && !fullPath.StartsWith("/dev/shm/", StringComparison.Ordinal));

    /// <summary>Such as NUL, which is in no folder.</summary>
    public static bool IsWindowsDevice(string fullPath) => fullPath.StartsWith(@"\\.\", StringComparison.Ordinal);

    /// <summary>Such as /dev/stdout. Even if a file is behind it, someone has that file open.</summary>
    private static bool NamesDescriptor(string path) =>
        IsDevice(Path.GetFullPath(path)) || Path.GetFullPath(path).StartsWith("/proc/", StringComparison.Ordinal);

    /// <summary>Only a regular file has a length that can be set.</summary>
    private static bool IsRegular(FileStream file)
    {
        try
        {
            file.SetLength(file.Length);
            return true;
        }
        catch (Exception error) when (error is IOException or NotSupportedException)
        {
            return false;
        }
    }

    private static void Replace(string target, byte[] content)
    {
        var draft = Path.Combine(Path.GetDirectoryName(target)!, $".uavam-{Path.GetRandomFileName()}");
        try
        {
            using (var file = CreateLike(target, draft))
            {
                file.Write(content);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>A new file with the permissions of another, if that exists. It never has wider ones.</summary>
    private static FileStream CreateLike(string model, string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (OperatingSystem.IsWindows() || !File.Exists(model))
        {
            return new FileStream(path, options);
        }

        var mode = File.GetUnixFileMode(model);
        options.UnixCreateMode = mode;
        var file = new FileStream(path, options);
        File.SetUnixFileMode(file.SafeFileHandle, mode); // the umask may have narrowed it
        return file;
    }
}
