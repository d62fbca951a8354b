using System.Runtime.InteropServices;
using PdValidation.Runs.Output;

namespace PdValidation.Cli;

/// <summary>
/// Turns Ctrl-C and a scheduler's stop into a cancellation, and ends the process if the work does not heed it at once.
/// </summary>
internal sealed class Interrupt : IDisposable
{
    public const string Message = "pdval: interrupted. No file was changed.";

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] signals;

    public Interrupt() =>
        signals = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
        ];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        foreach (var signal in signals)
            signal.Dispose();
        source.Dispose();
    }

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = true;
        source.Cancel();
        Thread.Sleep(700);
        if (!AtomicFiles.Abandon())
            return;
        Console.Error.WriteLine();
        Console.Error.WriteLine(Message);
        Environment.Exit(ExitStatus.Interrupted);
    }
}
