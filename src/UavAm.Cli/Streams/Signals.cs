using System.Runtime.InteropServices;

namespace UavAm.Cli;

/// <summary>
/// Ctrl-C stops a simulation that is running. Otherwise a signal ends the program, between two lines.
/// </summary>
internal sealed class Signals(Terminal terminal, WholeLineStream output) : IDisposable
{
    private readonly PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
    {
        signal.Cancel = terminal.TryInterrupt();
        if (!signal.Cancel)
        {
            output.Seal();
        }
    });

    private readonly PosixSignalRegistration terminate =
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => output.Seal());

    public void Dispose()
    {
        interrupt.Dispose();
        terminate.Dispose();
    }
}
