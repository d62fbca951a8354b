using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using PdValidation.Runs.Commands;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Cli;

/// <summary>
/// The help of a command, with examples. One with many flags first shows those that most runs need, and then the rest
/// under headings.
/// </summary>
internal sealed class Help(HelpAction plain) : SynchronousCommandLineAction
{
    private const int MostFlagsInOneList = 30;
    private const int Width = 100;
    private const int Indent = 32;

    private static readonly string[] UsualFlags =
    [
        "grade",
        "pd",
        "default",
        "default-value",
        "period",
        "snapshots",
        "correlation",
        "aim",
        "previous",
        "docx",
        "json",
        "config",
    ];

    public override bool ClearsParseErrors => true;

    public static string Describe(Setting setting) =>
        setting.Default is null ? setting.Description : $"{setting.Description} [default: {setting.Default}]";

    public override int Invoke(ParseResult parseResult)
    {
        var output = parseResult.InvocationConfiguration.Output;
        string name = parseResult.CommandResult.Command.Name;
        var verb = Verbs.All.FirstOrDefault(v => v.Name == name);
        if (verb is { Settings.Count: > MostFlagsInOneList })
        {
            WriteInTiers(output, verb);
            return ExitStatus.Done;
        }

        int status = plain.Invoke(parseResult);
        string[] ofAll = [UiCommand.Examples[0], .. Verbs.All.Select(v => v.Examples[0])];
        WriteExamples(output, verb?.Examples ?? (name == UiCommand.Name ? UiCommand.Examples : ofAll));
        return status;
    }

    private static void WriteInTiers(TextWriter output, Verb verb)
    {
        output.WriteLine($"{verb.Description}{output.NewLine}");
        output.WriteLine($"Usage: pdval {verb.Name} [<file>...] [options]");
        WriteEntry(output, "<file>", verb.Files);

        Setting[] usual = [.. OwnSettings(verb), .. UsualFlags.Select(verb.Find).OfType<Setting>()];
        WriteFlags(output, "Most runs need only these", usual);
        output.WriteLine();
        WriteExamples(output, verb.Examples);
        foreach (var group in verb.Settings.Except(usual).GroupBy(setting => setting.Heading))
            WriteFlags(output, group.Key, group);
    }

    /// <summary>Those that say what the command is to do, such as the models of a comparison.</summary>
    private static IEnumerable<Setting> OwnSettings(Verb verb) =>
        verb.Settings.Where(setting => setting.Section == verb.Name || ValidateCommand.Verb.Find(setting.Flag) is null);

    private static void WriteExamples(TextWriter output, IEnumerable<string> examples)
    {
        output.WriteLine("Examples:");
        foreach (string example in examples)
            output.WriteLine("  " + example);
    }

    private static void WriteFlags(TextWriter output, string heading, IEnumerable<Setting> settings)
    {
        output.WriteLine($"{output.NewLine}{heading}:");
        foreach (var setting in settings)
        {
            string value = setting.Hint is null ? "" : $" <{setting.Hint}>";
            WriteEntry(output, $"--{setting.Flag}{value}", Describe(setting));
        }
    }

    /// <summary>A term that is too long for its column has a line to itself.</summary>
    private static void WriteEntry(TextWriter output, string term, string description)
    {
        string line = "  " + term;
        bool isFull = line.Length > Indent - 2;
        foreach (string word in description.Split(' '))
        {
            if (isFull || (line.Length > Indent && line.Length + word.Length >= Width))
            {
                output.WriteLine(line);
                (line, isFull) = ("", false);
            }

            line = $"{line.PadRight(Indent - 1)} {word}";
        }

        output.WriteLine(line);
    }
}
