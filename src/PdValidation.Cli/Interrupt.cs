using System.Runtime.InteropServices;
using PdValidation.Runs.Output;

namespace PdValidation.Cli;

/// <summary>
/// Turns Ctrl-C and a scheduler's stop into a cancellation, and ends the process if the work does not heed it at once.
/// </summary>
internal sealed class Interrupt : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] signals;

    public Interrupt() =>
        signals = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
        ];

    /// <summary>A run over many models has filed the results of those that were done.</summary>
    public static string Message =>
        AtomicFiles.HasPublished
            ? "pdval: interrupted. The files that were complete are kept."
            : "pdval: interrupted. No file was changed.";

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
