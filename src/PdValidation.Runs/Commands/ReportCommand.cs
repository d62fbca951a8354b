using PdValidation.Runs.Output;
using PdValidation.Runs.Requests;

namespace PdValidation.Runs.Commands;

internal static class ReportCommand
{
    public static Verb Verb { get; } =
        new(
            "report",
            "Writes the summary, page, Word document, workbook or CSV of a stored result again, without the data.",
            "A result, as --json wrote it; - is standard input.",
            [
                "pdval report 2025.json",
                "pdval report 2025.json --docx 2025.docx --xlsx 2025.xlsx",
                "pdval report 2025.json --previous 2024.json --html changes.html --fail-on red",
            ],
            OutputSettings.OfReport,
            Run
        );

    private static RunOutcome Run(Invocation run) =>
        run.Files is [var path]
            ? new Publisher(run).Publish(StoredResult.Read(path, run.Request).Document)
            : throw run.Verb.Misused("Name one result to read");
}
