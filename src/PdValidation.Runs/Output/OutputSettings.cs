using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Output;

/// <summary>What goes into a report beside the results, and where it goes.</summary>
internal static class OutputSettings
{
    public static Setting Title { get; } = new("report", "title", "TEXT", "The report's title.") { IsRecorded = false };

    public static Setting ModelName { get; } =
        new("report", "model-name", "TEXT", "The name of the model, for the report.") { IsRecorded = false };

    public static Setting Notes { get; } =
        new(
            "report",
            "notes",
            "FILE",
            "Your own words for the report: scope, opinion, responses and more. 'pdval notes' starts the file."
        )
        {
            IsPath = true,
            IsRecorded = false,
        };

    public static Setting Date { get; } =
        new(
            null,
            "date",
            "YYYY-MM-DD",
            "The date of the report, by which findings are overdue. It overrides that of the notes."
        )
        {
            IsRecorded = false,
        };

    public static Setting FailOn { get; } =
        new(
            "policy",
            "fail-on",
            "red|amber|grey",
            "Exit with status 1 where a conclusion has this light or a worse one. red,grey passes amber but fails on grey."
        )
        {
            IsRecorded = false,
        };

    public static Setting Previous { get; } =
        new(
            null,
            "previous",
            "RESULT.json",
            "An earlier result, as --json wrote it. Every output then shows what has changed."
        )
        {
            IsPath = true,
            IsRecorded = false,
        };

    /// <summary>For a command that only calculates.</summary>
    public static Setting[] OfCalculator { get; } = [.. Destinations.Settings, Setting.Config, Title, ModelName, Notes];

    /// <summary>For a command that reaches conclusions.</summary>
    public static Setting[] OfReport { get; } = [.. OfCalculator, Previous, Date, FailOn];
}
