using PdValidation.Assessment;
using PdValidation.Reports.Overviews;
using PdValidation.Runs.Output;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Commands.Models;

internal static class ValidateAllCommand
{
    private static readonly Setting Data = new(
        null,
        "data",
        "FOLDER",
        "Where this quarter's data lie; beside the list of models unless set."
    );
    private static readonly Setting Results = new(
        null,
        "results",
        "FOLDER",
        "Where results are filed and found; 'results' beside the list of models unless set."
    );
    private static readonly Setting Date = OutputSettings.Date with
    {
        Description = "The date of the reports, under which they are filed; today unless set.",
    };
    private static readonly Setting Also = new(
        null,
        "also",
        "docx,xlsx",
        "The forms to write besides HTML and JSON, of each report and the overview."
    )
    {
        Kind = SettingKind.List,
    };

    public static Verb Verb { get; } =
        new(
            "validate-all",
            "Validates every model in a list against its previous result, files the results, and writes the overview.",
            "A TOML file that lists the models, each as [models.NAME] with its data and settings.",
            [
                "pdval validate-all models.toml",
                "pdval validate-all models.toml --data 2025-Q1 --date 2025-04-30 --also docx --fail-on red",
            ],
            [
                Data,
                Results,
                Date,
                Also,
                OutputSettings.Title with
                {
                    Section = null,
                },
                OutputSettings.FailOn,
                Destinations.Quiet,
            ],
            Run
        );

    private static RunOutcome Run(Invocation run)
    {
        if (run.Files is not [var list])
            throw run.Verb.Misused("Name one list of models");

        var options = run.Options;
        var failing = new FailingLights(options);
        var date = options.Date(Date) ?? DateOnly.FromDateTime(DateTime.Now);
        string[] formats = FormatsOf(options);
        if (options.Text(Data) is { } data && !Directory.Exists(data))
            throw options.Refusal(Data, $"names {data}, which is no folder.");
        var models = new ModelList(list, options.Text(Data), Verbs.AllSettings).Read();
        RequireOwnFolders(list, models);

        using var shelf = new ResultShelf(
            options.Text(Results) is { Length: > 0 } root
                ? root
                : Path.Combine(Path.GetDirectoryName(list) ?? "", "results")
        );
        ModelRun[] runs =
        [
            .. models.Select(
                (model, i) =>
                    new ModelRun(run, model, shelf.FolderOf(model.Name), date, formats)
                    {
                        Label = Invariant($"{model.Name} ({i + 1} of {models.Length})"),
                    }
            ),
        ];
        ModelStanding[] standings = [.. runs.Select(one => one.Validate())];

        var overview = new Overview(standings, date, options.Text(OutputSettings.Title));
        string stem = ResultShelf.FreeStem(shelf.Root, "overview-", date);
        var outcome = OverviewFiles.Write(overview, [.. formats.Select(format => (format, $"{stem}.{format}"))], run);
        return outcome with
        {
            Advice = $"The results of the models are in their folders in {shelf.Root}.",
            Warnings = [.. runs.SelectMany(one => one.Warnings).Union(outcome.Warnings)],
            FailOnMet = options.Has(OutputSettings.FailOn)
                ? failing.MetBy(overview)
                : runs.Select(one => one.FailOnMet).FirstOrDefault(met => met is not null),
        };
    }

    private static string[] FormatsOf(Options options) =>
        options.List(Also).FirstOrDefault(format => !OverviewFiles.Formats.Contains(format)) is { } unknown
            ? throw options.Refusal(Also, $"takes docx and xlsx, not '{unknown}'.")
            : [.. options.List(Also).Prepend("json").Prepend("html").Distinct()];

    private static void RequireOwnFolders(string list, ListedModel[] models)
    {
        var byFolder = models.GroupBy(model => ResultShelf.FolderName(model.Name), StringComparer.OrdinalIgnoreCase);
        if (byFolder.FirstOrDefault(same => same.Count() > 1) is { } clash)
        {
            throw new InvalidInputException(
                $"{list}: the models {Phrase.List(clash.Select(model => model.Name))} would share the folder {clash.Key}. Rename one."
            );
        }
    }
}
