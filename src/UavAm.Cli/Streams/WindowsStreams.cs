using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace UavAm.Cli;

/// <summary>Standard output and error on Windows. They take UTF-8, as on any other system.</summary>
internal static partial class WindowsStreams
{
    private const int OutputHandle = -11;

    // ERROR_BROKEN_PIPE, ERROR_NO_DATA and ERROR_PIPE_NOT_CONNECTED.
    private const int PipeEnded = unchecked((int)0x8007006D);
    private const int PipeClosing = unchecked((int)0x800700E8);
    private const int PipeUnconnected = unchecked((int)0x800700E9);

    public static bool IsBrokenPipe(IOException error) => error.HResult is PipeEnded or PipeClosing or PipeUnconnected;

    /// <summary>
    /// The console's own stream hides a closed pipe, and a FileStream would not share a file's position.
    /// </summary>
    public static Stream Output()
    {
        if (!Console.IsOutputRedirected)
        {
            return Screen(Console.OpenStandardOutput);
        }

        var own =
            new FileStream(new SafeFileHandle(GetStdHandle(OutputHandle), ownsHandle: false), FileAccess.Write, 0);
        return own.CanSeek ? Console.OpenStandardOutput() : own;
    }

    public static Stream Error() =>
        Console.IsErrorRedirected ? Console.OpenStandardError() : Screen(Console.OpenStandardError);

    /// <summary>A console shows UTF-16 whatever its code page is.</summary>
    private static Stream Screen(Func<Stream> open)
    {
        Console.OutputEncoding = Encoding.Unicode;
        return Encoding.CreateTranscodingStream(open(), Encoding.Unicode, Encoding.UTF8);
    }

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int which);
}
