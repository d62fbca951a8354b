using PdValidation.Reports.Monitoring;
using PdValidation.Reports.Overviews;
using PdValidation.Runs.Output;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Commands.Models;

/// <summary>The validation of one model among many. Whatever goes wrong in it stops no other.</summary>
/// <param name="run">The run over all models.</param>
/// <param name="model">This one.</param>
/// <param name="folder">Where its results are filed.</param>
/// <param name="date">Of the report.</param>
/// <param name="formats">The outputs to write.</param>
internal sealed class ModelRun(Invocation run, ListedModel model, string folder, DateOnly date, string[] formats)
    : IProgress<RunProgress>
{
    /// <summary>Its name and place in the list, for the progress.</summary>
    public required string Label { get; init; }

    public IReadOnlyList<string> Warnings { get; private set; } = [];

    /// <summary>Why its own policy's <c>fail_on</c> is met; null where it is not.</summary>
    public string? FailOnMet { get; private set; }

    public ModelStanding Validate()
    {
        StoredValidation[] earlier = [];
        try
        {
            // A second run on one date replaces the first in the series, so it follows the same previous result.
            earlier = [.. ResultShelf.ResultsIn(folder).Where(result => !(result.Date >= date))];
            string stem = ResultShelf.FreeStem(folder, "", date);
            Directory.CreateDirectory(folder);
            var outcome = run.RunOther(
                Request(stem, StoredValidation.Series(earlier).LastOrDefault()),
                this,
                run.Cancellation
            );
            if (outcome.Refusal is { } refusal)
                return Failed(earlier, refusal);

            Warnings = [.. outcome.Warnings.Select(warning => $"{model.Name}: {warning}")];
            FailOnMet = outcome.FailOnMet is { } met ? $"for {model.Name} {met}" : null;
            return ModelStanding.Of(
                model.Name,
                [.. earlier, .. new[] { StoredResult.InSeries(stem + ".json") }.OfType<StoredValidation>()]
            );
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return Failed(
                earlier,
                Codes.QuestionOf(failure)
                    ?? new(Codes.Defect, $"This is a defect in pdval, not in your data: {failure.Message}")
            );
        }
    }

    public void Report(RunProgress value) => run.Progress?.Report(value with { Stage = $"{Label}: {value.Stage}" });

    private RunRequest Request(string stem, StoredValidation? previous)
    {
        SettingChoice[] own =
        [
            new(OutputSettings.ModelName.Flag, model.Name),
            new(OutputSettings.Date.Flag, ReportDates.Text(date)),
            .. previous is null ? [] : (SettingChoice[])[new(OutputSettings.Previous.Flag, previous.File)],
            .. formats.Select(format => new SettingChoice(format, $"{stem}.{format}")),
        ];
        return new(
            ValidateCommand.Verb.Name,
            model.Data,
            [.. model.Settings.Where(s => s.Name != OutputSettings.ModelName.Flag), .. own]
        );
    }

    /// <summary>Its findings stay open, as far as its earlier results can still be read.</summary>
    private ModelStanding Failed(StoredValidation[] earlier, Question refusal)
    {
        // The overview travels, so it tells of no machine's folders.
        string[] paths = [.. model.Data, .. model.Settings.Select(s => s.Value ?? "").Where(Path.IsPathRooted), folder];
        refusal = AuditTrail.Cleaned(refusal, text =>
            paths.Aggregate(text, (rest, path) =>
                path.Length == 0 ? rest : rest.Replace(path, AuditTrail.Portable(path), StringComparison.Ordinal)
            )
        );
        try
        {
            return ModelStanding.Of(model.Name, earlier, refusal);
        }
        catch (InvalidInputException)
        {
            return ModelStanding.Of(model.Name, [], refusal);
        }
    }
}
