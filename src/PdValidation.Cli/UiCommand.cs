using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using PdValidation.Ui;

namespace PdValidation.Cli;

/// <summary><c>pdval ui</c>: serves the page until the user quits.</summary>
internal static class UiCommand
{
    public const string Name = "ui";

    public static string[] Examples => ["pdval ui", "pdval ui --no-browser"];

    public static Command Build(Terminal terminal, CancellationToken cancellation)
    {
        var noBrowser = new Option<bool>("--no-browser")
        {
            Description = "Only prints the address.",
            Arity = ArgumentArity.Zero,
        };
        var command = new Command(Name, "Opens a page in your browser, on which you validate without a terminal.")
        {
            noBrowser,
        };
        command.SetAction(parsed => Serve(terminal, opensBrowser: !parsed.GetValue(noBrowser), cancellation));
        return command;
    }

    /// <summary>A double click on Windows gives the program a console that no shell shares.</summary>
    public static bool WasDoubleClicked() =>
        OperatingSystem.IsWindows()
        && !Console.IsInputRedirected
        && !Console.IsOutputRedirected
        && GetConsoleProcessList(out _, 1) == 1;

    private static int Serve(Terminal terminal, bool opensBrowser, CancellationToken cancellation)
    {
        using var server = new PageServer(terminal.SayDefect);

        // The uploads must also go when the window is closed, and when an interrupt ends the process.
        using var closed = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => server.Dispose());
        AppDomain.CurrentDomain.ProcessExit += (_, _) => server.Dispose();

        string address = server.Start().GetAwaiter().GetResult();
        terminal.Out.WriteLine(address);
        terminal.Out.Flush();
        terminal.Say(
            opensBrowser && Open(address)
                ? "pdval is open in your browser, at this address."
                : "Open this address in a browser on this computer."
        );
        terminal.Say("Keep this window open while you work. To end, choose Quit on the page or press Ctrl-C.");

        Task.WaitAny([server.Quit, Task.Delay(Timeout.Infinite, cancellation)], CancellationToken.None);
        return ExitStatus.Done;
    }

    private static bool Open(string address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern uint GetConsoleProcessList(out uint firstProcess, uint room);
}
