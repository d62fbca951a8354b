using PdValidation.Assessment;
using PdValidation.Reports.Overviews;
using PdValidation.Runs.Input;
using PdValidation.Runs.Output;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Commands.Models;

internal static class OverviewCommand
{
    private const string UsualPage = "overview.pdval.html";

    private static readonly Setting Date = OutputSettings.Date with
    {
        Description =
            "The day by which findings are overdue; that of the latest result unless set. Later results are left out.",
    };

    private static readonly Setting[] Outputs =
    [
        .. Destinations.Settings.Where(s => OverviewFiles.Formats.Contains(s.Flag)),
    ];

    public static Verb Verb { get; } =
        new(
            "overview",
            "Shows many models on one page: their lights, the trend of those, and all open findings.",
            "Results, as --json wrote them, or folders that hold them.",
            ["pdval overview results", "pdval overview *.json --date 2025-06-30 --docx overview.docx --fail-on red"],
            [.. Outputs, Date, OutputSettings.Title with { Section = null }, OutputSettings.FailOn, Destinations.Quiet],
            Run
        );

    private static RunOutcome Run(Invocation run)
    {
        var options = run.Options;
        var failing = new FailingLights(options);
        var date = options.Date(Date);
        var outputs = OutputsOf(run);
        string[] paths = [.. outputs.Select(output => output.Path).Where(path => path != "-")];
        AtomicFiles.Check(paths, []);

        string[] files = [.. run.Files.SelectMany(Wildcards.Expand).SelectMany(FilesOf).DistinctBy(Path.GetFullPath)];
        if (files.Length == 0)
            throw run.Verb.Misused("Name the results to show, or a folder that holds some");

        run.Stage("Reading");
        StoredValidation[] read =
        [
            .. Workers.Map(files, StoredResult.InSeries, run.Cancellation).OfType<StoredValidation>(),
        ];
        AtomicFiles.Check(paths, read.Select(result => result.File));
        StoredValidation[] results =
        [
            .. read.Where(result => result.Head.Command == "validate" && !(result.Date > date)),
        ];
        if (results.Length == 0)
        {
            throw new InvalidInputException(
                $"None of these is a result of 'validate'{(date is null ? "" : " up to that --date")}. Give files that 'pdval validate --json' wrote."
            );
        }

        run.Stage("Following the findings");
        var models = Workers.Map(
            [.. ModelNames.Group(results)],
            model => ModelStanding.Of(model.Key, [.. model]),
            run.Cancellation
        );
        string[] others = [.. read.Where(result => result.Head.Command != "validate").Select(result => result.File)];
        var overview = new Overview(models, date, options.Text(OutputSettings.Title))
        {
            Notices = [.. Notices(results, models, others)],
        };
        return OverviewFiles.Write(overview, outputs, run) with { FailOnMet = failing.MetBy(overview) };
    }

    private static (string Format, string Path)[] OutputsOf(Invocation run)
    {
        (string Format, string Path)[] named =
        [
            .. Outputs.Where(run.Options.Has).Select(s => (s.Flag, run.Options.Text(s) ?? "")),
        ];
        Destinations.RequireOnePiped(named);
        return named.Length == 0 && run.Request.WantsPage ? [("html", UsualPage)] : named;
    }

    private static IEnumerable<string> FilesOf(string path) =>
        Directory.Exists(path)
            ? Directory.GetFiles(path, "*.json", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            : [path];

    private static IEnumerable<string> Notices(StoredValidation[] results, ModelStanding[] models, string[] others)
    {
        static string Names(IEnumerable<string> files) => Phrase.List(files.Select(AuditTrail.Portable), 3);
        if (results.Any(result => !ModelNames.IsNamed(result)))
            yield return "Results that have no --model-name are named by their files, and belong to one model where those differ only in a date.";

        var shown = models.SelectMany(model => model.Series).Select(result => result.File);
        if (results.Select(result => result.File).Except(shown).ToArray() is { Length: > 0 } replaced)
            yield return $"Left out, since the same model has another result of that date and period: {Names(replaced)}.";
        if (others.Length > 0)
            yield return $"Left out, since they are no validations: {Names(others)}.";
    }
}
