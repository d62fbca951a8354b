using PdValidation.Reports.Content;
using PdValidation.Reports.Monitoring;

namespace PdValidation.Reports.Chapters;

/// <summary>What changed since the previous validation.</summary>
internal static class ChangesChapter
{
    public const string Id = "changes";
    public const string Title = "Since the previous result";

    public static Chapter? Of(ResultDocument document)
    {
        if (document.Changes is not { } changes)
            return null;
        string[] headers = [Headed("Before", changes.PeriodBefore), Headed("Now", changes.PeriodNow)];
        return new(
            Id,
            "Changes",
            new Paragraph(Introduction(document, changes)),
            Table.Of(
                "Findings before and now",
                ["Finding", "Number", "Status"],
                changes.Findings.Select(c =>
                    new[]
                    {
                        Cell.Prose(c.Title),
                        c.Id is null ? null : Cell.Label(c.Id),
                        Cell.Label(RegisterEntry.Words(c.Status)),
                    }
                )
            ),
            Table.Of(
                "Lights before and now",
                ["Light", .. headers, "Change"],
                changes.Lights.Select(c =>
                    new[] { Cell.Label(c.Subject), Cell.Of(c.Before), Cell.Of(c.Now), Cell.Label(Direction(c)) }
                )
            ),
            Table.Of(
                "Key figures before and now",
                ["Figure", .. headers],
                changes.Figures.Select(c =>
                    new[] { Cell.Label(c.Subject), Cell.Of(c.Before, c.Format), Cell.Of(c.Now, c.Format) }
                )
            ),
            Table.Of(
                "Settings and thresholds that differ",
                ["Name", .. headers],
                changes
                    .Settings.Concat(changes.Thresholds)
                    .Select(c =>
                        new[] { Cell.Code(c.Name), Cell.Label(c.Before ?? "not set"), Cell.Label(c.Now ?? "not set") }
                    )
            )
        );
    }

    private static string Headed(string word, string? period) =>
        period is null or ResultView.NoPeriod ? word : $"{word} ({period})";

    private static string Introduction(ResultDocument document, Changes changes) =>
        $"Compared with {document.Inputs.FirstOrDefault(i => i.Role == "previous")?.Name ?? "an earlier result"}. "
        + (
            changes.Settings.Count + changes.Thresholds.Count == 0
                ? "The settings and thresholds are the same."
                : "The settings or thresholds differ, which may itself have changed a light."
        );

    /// <summary>Grey is neither better nor worse than another light.</summary>
    private static string Direction(LightChange change) =>
        change.Before == change.Now ? "none"
        : change.Before is null ? "new"
        : change.Now is null ? "no longer tested"
        : change.Now == Light.Grey ? "can no longer tell"
        : change.Now > change.Before ? "worse"
        : change.Before == Light.Grey ? "can now tell"
        : "better";
}
