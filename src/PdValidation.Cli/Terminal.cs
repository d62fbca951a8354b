using System.Text;
using PdValidation.Reports.Content;

namespace PdValidation.Cli;

/// <summary>The standard streams, so that tests can run the tool in process.</summary>
/// <param name="Data">Standard output as bytes, for a document sent to <c>-</c>.</param>
/// <param name="Out">Standard output as text.</param>
/// <param name="Error">For messages and progress.</param>
internal sealed record Terminal(Stream Data, TextWriter Out, TextWriter Error)
{
    private const int Widest = 100;

    public Func<Stream> Input { get; init; } = () => Stream.Null;

    public bool UsesColour { get; init; }

    public bool ShowsProgress { get; init; }

    /// <summary>The columns that a summary may fill.</summary>
    public int Width { get; init; } = Widest;

    public static Terminal OfConsole()
    {
        // Labels must come out as typed, whatever the machine's code page. On Windows that belongs to the shell's
        // console, and is given back.
        if (OperatingSystem.IsWindows())
        {
            var before = Console.OutputEncoding;
            AppDomain.CurrentDomain.ProcessExit += (_, _) => TrySet(before);
        }

        TrySet(new UTF8Encoding(false));
        bool capable = Environment.GetEnvironmentVariable("TERM") != "dumb";

        // The classic Windows console prints escape codes as text.
        bool ansi =
            !OperatingSystem.IsWindows()
            || Environment.GetEnvironmentVariable("WT_SESSION") is not null
            || Environment.GetEnvironmentVariable("TERM") is not null;
        return new(Console.OpenStandardOutput(), Console.Out, Console.Error)
        {
            Input = Console.OpenStandardInput,
            UsesColour =
                capable
                && ansi
                && !Console.IsOutputRedirected
                && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
            ShowsProgress = capable && !Console.IsErrorRedirected,
            Width =
                !Console.IsOutputRedirected && Console.WindowWidth is > 0 and var columns
                    ? Math.Clamp(columns - 1, 59, Widest)
                    : Widest,
        };
    }

    private static void TrySet(Encoding encoding)
    {
        try
        {
            Console.OutputEncoding = encoding;
        }
        catch (IOException)
        {
            // A scheduled task may have no console.
        }
    }

    /// <summary>Tells of an unforeseen failure, and gives the words used.</summary>
    public string SayDefect(Exception defect)
    {
        string message =
            $"pdval: this is a defect in pdval, not in your data: {defect.Message} Set PDVAL_DEBUG=1 "
            + "for the details, and please report them.";
        Say(Environment.GetEnvironmentVariable("PDVAL_DEBUG") is null ? message : defect.ToString());
        return message;
    }

    /// <summary>A message may quote the user's text, which must not steer the terminal.</summary>
    public void Say(string message) =>
        Error.WriteLine(string.Join('\n', message.Split('\n').Select(UserText.Printable)));
}
