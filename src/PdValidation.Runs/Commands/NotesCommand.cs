using System.Text;
using PdValidation.Reports;
using PdValidation.Reports.Chapters;
using PdValidation.Reports.Content;
using PdValidation.Reports.Monitoring;
using PdValidation.Runs.Output;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Commands;

internal static class NotesCommand
{
    private static readonly Setting Target = new(
        null,
        "output",
        "PATH",
        "The file to write, which must be new; - is standard output."
    )
    {
        Default = "notes.toml",
    };

    public static Verb Verb { get; } =
        new(
            "notes",
            "Starts the file of your own words for a report: scope, opinion, comments and a response to each finding.",
            "A result, as --json wrote it.",
            ["pdval notes 2025.json", "pdval notes 2025.json --output mortgages.notes.toml"],
            [Target],
            Run
        );

    private static RunOutcome Run(Invocation run)
    {
        if (run.Files is not [var result])
            throw run.Verb.Misused("Name one result to read");

        string path = run.Options.Text(Target) ?? "";
        string text = Template(StoredResult.Read(result, run.Request).Document);
        if (path == "-")
        {
            run.Text.Write(text);
            return new();
        }

        AtomicFiles.Check([path], [result]);
        if (File.Exists(path))
        {
            throw Target.Refusal(
                $"{path} exists already, and notes are never replaced. Name another file with --output.",
                Codes.BadOutput
            );
        }
        AtomicFiles.Write([(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)))], run.Cancellation);
        return new() { Written = [path], Advice = $"Fill it in, then run: pdval report {result} --notes {path}" };
    }

    private static string Template(ResultDocument document)
    {
        List<string> lines =
        [
            "# Your own words for the report. Use them with --notes. A key that stays empty is left out.",
            "# Text of several lines goes between three quotation marks: \"\"\"like this\"\"\".",
            .. NotesFile.GeneralKeys.Select(Empty),
            "",
            $"[{NotesFile.Comments}]",
            .. new Outline(document).Chapters.Select(chapter => Empty(chapter.Id)),
        ];
        foreach (var finding in Register.Of(document).Where(entry => entry.IsOpen))
        {
            string table = $"[{NotesFile.Findings}.{ConfigurationTemplate.Quoted(finding.Id)}]";
            lines.AddRange([
                "",
                $"# {UserText.Printable(finding.Title)}",
                table,
                .. NotesFile.FindingKeys.Select(Empty),
            ]);
        }

        lines.AddRange([
            "",
            "# A reason in 'closed' closes a finding. To add one of your own, remove the # from these lines.",
            $"# [{NotesFile.Findings}.V1]",
            .. NotesFile.OwnFindingKeys.Concat(NotesFile.FindingKeys).Select(key => "# " + Empty(key)),
            "",
            "# To overrule a light, remove the # from these lines. The report then shows both lights and the reason.",
            $"# [{NotesFile.Overrule}.calibration]",
            "# light = \"amber\"",
            "# reason = \"\"",
        ]);
        return string.Join('\n', lines) + "\n";
    }

    private static string Empty(string key) => $"{key} = \"\"";
}
