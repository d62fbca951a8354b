using System.Diagnostics;

namespace PdValidation.Testing;

/// <summary><c>pdval ui</c> in a process of its own, with a temporary folder of its own.</summary>
internal sealed class RunningPage : IDisposable
{
    private readonly ScratchFolder? ownFolder;

    /// <param name="temporary">The temporary folder, where several processes are to share one.</param>
    /// <param name="program">Starts another build than the usual one with some arguments.</param>
    public RunningPage(ScratchFolder? temporary = null, Func<string[], ProcessStartInfo>? program = null)
    {
        Temporary = temporary ?? (ownFolder = new());
        var start = (program ?? ToolProcess.Of)(["ui", "--no-browser"]);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment["TMPDIR"] = start.Environment["TMP"] = Temporary.Root;

        Process = Process.Start(start)!;
        Address = new(Process.StandardOutput.ReadLine() ?? throw new IOException(Process.StandardError.ReadToEnd()));
    }

    public Process Process { get; }

    public Uri Address { get; }

    public ScratchFolder Temporary { get; }

    public string[] PrivateFolders => Directory.GetDirectories(Temporary.Root, "pdval-ui-*");

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
        ownFolder?.Dispose();
    }
}
