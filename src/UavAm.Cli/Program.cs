using System.Runtime.InteropServices;
using System.Text;
using UavAm.Cli;

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var input = DescriptorStream.Open(0, "standard input", Console.OpenStandardInput);
var lines = new WholeLineStream(DescriptorStream.Open(1, "standard output", WindowsStreams.Output));
var messages = DescriptorStream.Open(2, "standard error", WindowsStreams.Error);
var output = new StreamWriter(lines, utf8, bufferSize: 1 << 16) { NewLine = "\n" };
var error = new StreamWriter(messages, utf8) { AutoFlush = true, NewLine = "\n" };
var inputPath = OperatingSystem.IsLinux() ? "/proc/self/fd/0" : null;
var terminal = new Terminal(input, output, error, inputPath, progress: !Console.IsErrorRedirected);

// Ctrl-C stops a simulation that is running. Otherwise a signal ends the program, between two lines.
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => lines.Seal());
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    signal.Cancel = terminal.Context.TryInterrupt();
    if (!signal.Cancel)
    {
        lines.Seal();
    }
});
return App.Run(args, terminal);
