using PdValidation.Import;
using PdValidation.Reports;
using PdValidation.Reports.Html;
using PdValidation.Reports.Json;
using PdValidation.Reports.Sheets;
using PdValidation.Reports.Word;
using PdValidation.Runs.Input;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Output;

/// <summary>The files that a run writes, and what it sends to standard output.</summary>
internal sealed class Destinations
{
    private const string StandardOutput = "-";

    public static Setting Quiet { get; } =
        new(null, "quiet", null, "Prints no summary. Warnings and errors still go to standard error.")
        {
            IsRecorded = false,
        };

    public static Setting Details { get; } =
        new(null, "details", null, "Adds the tables, a figure from every method and what was skipped to the summary.")
        {
            IsRecorded = false,
        };
    private static readonly Setting Annex = new(
        null,
        "annex",
        null,
        "Adds the annex to the Word document and the printed page."
    )
    {
        IsRecorded = false,
    };

    private static readonly Format[] Formats =
    [
        new("html", "Writes the report as one page", (document, stream, target) =>
            HtmlReport.Write(document, stream, target.Extent)
        ),
        new("docx", "Writes the report as a Word document", (document, stream, target) =>
            WordReport.Write(document, stream, target.Extent)
        ),
        new("committee", "Writes only the two pages for the committee, for Word if PATH ends in .docx", WriteCommittee),
        new("xlsx", "Writes an Excel workbook", (document, stream, _) => ResultWorkbook.Write(document, stream)),
        new("csv", "Writes the results in long form", (document, stream, _) => ResultCsv.Write(document, stream)),
        new("json", "Writes the results as JSON", (document, stream, _) => ResultJson.Write(document, stream)),
    ];

    private readonly Invocation run;
    private readonly Output[] named;
    private readonly string? cohorts;

    public Destinations(Invocation run)
    {
        this.run = run;
        cohorts = CohortsFile.PathIn(run);
        named =
        [
            .. Formats.Where(f => run.Options.Has(f.Flag)).Select(f => new Output(run.Options.Text(f.Flag) ?? "", f)),
        ];
        RequireOnePiped([.. named.Select(o => (o.Format.Flag.Flag, o.Path))]);
        Check(named);
    }

    public static Setting[] Settings { get; } = [.. Formats.Select(f => f.Flag), Annex, Details, Quiet];

    private ReportExtent Extent => run.Options.Switch(Annex) ? ReportExtent.WithAnnex : ReportExtent.Main;

    /// <summary>Writes the files, and leaves standard output to the front end.</summary>
    public RunOutcome Write(ResultDocument document, IReadOnlyList<CohortMember> members)
    {
        // A command that can look back at a previous result reaches conclusions, and so deserves a page unasked.
        bool unasked =
            run.Request.WantsPage && named.Length == 0 && run.Verb.Settings.Contains(OutputSettings.Previous);
        Output[] files = unasked
            ? [new(PageName(document), Formats[0])]
            : [.. named.Where(o => o.Path != StandardOutput)];
        if (unasked)
            Check(files);

        Action<Stream> Writer(Output output) =>
            stream => output.Format.Write(document, stream, new(output.Path, Extent));
        (string Path, Action<Stream> Write)[] drafts = [.. files.Select(file => (file.Path, Writer(file)))];
        if (cohorts is not null)
            drafts = [.. drafts, (cohorts, stream => CohortsFile.Write(members, stream))];

        run.Stage("Writing");
        AtomicFiles.Write(drafts, run.Cancellation);
        var piped = named.FirstOrDefault(o => o.Path == StandardOutput);
        return new()
        {
            Written = [.. drafts.Select(draft => draft.Path)],
            Piped = piped is null ? null : Writer(piped),
        };
    }

    public static void RequireOnePiped(IReadOnlyList<(string Flag, string Path)> outputs)
    {
        if (outputs.Where(o => o.Path == StandardOutput).ToArray() is not [var first, var second, ..])
            return;
        string message =
            $"--{first.Flag} and --{second.Flag} cannot both go to standard output. Give one of them a file name.";
        throw new InvalidInputException(new Question(Codes.BadOutput, message) { Setting = second.Flag });
    }

    private static void WriteCommittee(ResultDocument document, Stream stream, Target target)
    {
        if (target.Path.EndsWith(".docx", StringComparison.OrdinalIgnoreCase))
            WordReport.Write(document, stream, ReportExtent.Committee);
        else
            HtmlReport.Write(document, stream, ReportExtent.Committee);
    }

    /// <summary>
    /// loans.csv.gz gives loans.pdval.html, and for another command than validate, loans.compare.pdval.html.
    /// </summary>
    private string PageName(ResultDocument document)
    {
        string stem =
            run.Files.Count == 0 ? "database"
            : run.Files[0] == "-" ? "stdin"
            : Directory.Exists(run.Files[0]) ? new DirectoryInfo(run.Files[0]).Name
            : Path.GetFileName(run.Files[0]);
        stem = Path.GetFileNameWithoutExtension(
            stem.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? stem[..^3] : stem
        );
        string kind =
            document.Command == "validate" || stem.EndsWith("." + document.Command, StringComparison.Ordinal)
                ? ""
                : "." + document.Command;

        // A wildcard, or a command named in a stored result, must not reach the file system.
        return FileNames.Legal($"{stem}{kind}.pdval.html");
    }

    private void Check(Output[] outputs) =>
        AtomicFiles.Check(
            [.. outputs.Select(o => o.Path).Append(cohorts).OfType<string>().Where(path => path != StandardOutput)],
            Source.Paths(run)
        );

    private sealed record Target(string Path, ReportExtent Extent);

    private sealed record Output(string Path, Format Format);

    private sealed class Format(string flag, string description, Action<ResultDocument, Stream, Target> write)
    {
        public Setting Flag { get; } =
            new(null, flag, "PATH", description + "; - is standard output.") { IsRecorded = false };

        public void Write(ResultDocument document, Stream stream, Target target) => write(document, stream, target);
    }
}
