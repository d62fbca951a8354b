using PdValidation.Assessment;
using PdValidation.Reports.Content;
using PdValidation.Reports.Monitoring;

namespace PdValidation.Reports.Chapters;

/// <summary>The register of findings as tables.</summary>
internal static class RegisterTables
{
    /// <summary>Of a sheet, which has room for all that is known of a finding.</summary>
    public static string[] Headings { get; } =
    [
        "Number",
        "Light",
        "Finding",
        "Status",
        "First raised",
        "Owner",
        "Due",
        "Days overdue",
        "Reason",
        "Response",
        "Text",
    ];

    public static Cell?[] Row(RegisterEntry entry, DateOnly? day) =>
        [
            Cell.Label(entry.Id),
            Cell.Of(entry.Light),
            Cell.Prose(entry.Title),
            Cell.Label(entry.StatusWords),
            Cell.Label(entry.Since ?? ""),
            Cell.Label(entry.Owner ?? ""),
            Cell.Label(entry.Due ?? ""),
            Cell.Of(entry.DaysOverdue(day), Format.Count),
            Cell.Prose(entry.Reason ?? ""),
            Cell.Prose(entry.Response ?? ""),
            Cell.Prose(entry.Text),
        ];

    public static Table? Whole(ResultDocument document) =>
        Table.Of(
            "The register of findings",
            Headings,
            Register.Of(document).Where(e => !e.IsPast).Select(e => Row(e, ReportDates.Of(document)))
        );

    /// <summary>Those that this report closes, and why.</summary>
    public static Table? Closed(ResultDocument document) =>
        Table.Of(
            "Findings closed",
            ["Number", "Finding", "Why"],
            Register
                .Of(document)
                .Where(entry => entry is { IsOpen: false, IsPast: false, Reason: not null })
                .Select(entry =>
                    new[]
                    {
                        Cell.Label(entry.Id),
                        Cell.Prose(entry.Title),
                        Cell.Prose($"{(entry.IsClosedByValidator ? "By the validator: " : "")}{entry.Reason}"),
                    }
                )
        );

    /// <summary>
    /// Says which due dates could not be held against the report's, so that none passes for being in time.
    /// </summary>
    /// <param name="open">The open findings, each with its name.</param>
    /// <param name="day">The report's date.</param>
    public static string? Unjudged(IEnumerable<(string Name, RegisterEntry Entry)> open, DateOnly? day)
    {
        string[] names =
        [
            .. open.Where(o => o.Entry.Due is not null && (day is null || ReportDates.Parse(o.Entry.Due) is null))
                .Select(o => o.Name),
        ];
        string cause = day is null ? "the report has no date" : "the due date is not";
        return names.Length == 0
            ? null
            : $"It is not known whether {Phrase.List(names)} {(names.Length == 1 ? "is" : "are")} overdue, since {cause} in a form such as 2025-09-30.";
    }
}
