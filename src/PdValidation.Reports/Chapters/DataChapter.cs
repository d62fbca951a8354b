using PdValidation.Assessment;
using PdValidation.Portfolios;
using PdValidation.Reports.Content;
using static PdValidation.Reports.Content.Column;

namespace PdValidation.Reports.Chapters;

/// <summary>How the data were read, and how the obligors were rated.</summary>
internal static class DataChapter
{
    private const int MostFiles = 12;

    public static Chapter Of(ResultDocument document, ResultView book)
    {
        // A period in which everybody was excluded has flags but no obligors.
        string[] periods =
        [
            .. book
                .Index.Of(Method.RatingProcess)
                .Where(r => r.Segment is null)
                .Select(r => r.Period)
                .OfType<string>()
                .Distinct()
                .TakeLast(5)
                .Reverse(),
        ];
        return new(
            Area.DataQuality,
            [
                .. Reading(document),
                Merging(book),
                Reconciliation(book),
                Table
                    .Of(
                        book.Index,
                        "Rating process",
                        "Flag",
                        periods
                            .SelectMany(period => book.Index.Of(Method.RatingProcess, null, period))
                            .Select(r => new Stub(Phrase.Capitalised(r.Other ?? ""), Place.Of(r))),
                        [
                            Label("Period", place => place.Period == ResultView.NoPeriod ? null : place.Period),
                            .. Values(Method.RatingProcess, Measure.Obligors, Measure.OutOf, Measure.Share),
                            .. Under(
                                "Of those excluded",
                                Value(Method.RatingProcess, Measure.Pd, "Mean PD"),
                                Value(Method.RatingProcess, Measure.Defaults)
                            ),
                            Light(Method.RatingProcess),
                        ],
                        book.Index.Describe(Method.RatingProcess)?.Description
                    )
                    ?.Omitting(book.Earlier(5)),
            ]
        );
    }

    /// <summary>For a command whose report has no chapter on the data.</summary>
    public static Chapter OfCohorts(ResultView book) => new(Area.DataQuality, [Merging(book), Reconciliation(book)]);

    public static Block?[] Reading(ResultDocument document)
    {
        InputRecord[] tables = [.. document.Inputs.Where(i => i.Columns.Count > 0)];
        return
        [
            Table.Of(
                "Warnings about the data",
                ["Warning"],
                document.Results.Warnings.Select(warning => new[] { Cell.Prose(warning) })
            ),
            Table
                .Of(
                    "How the data were read",
                    ["Input", "Rows used", "Rows skipped", "Notes"],
                    tables
                        .Take(MostFiles)
                        .Select(input =>
                            new[]
                            {
                                Cell.Label(input.Role == "portfolio" ? input.Name : $"{input.Name} ({input.Role})"),
                                Cell.Of(input.Rows, Format.Count),
                                Cell.Of(input.SkippedRows, Format.Count),
                                Cell.Prose(string.Join(' ', input.Notes)),
                            }
                        )
                )
                ?.Omitting(
                    tables.Length > MostFiles
                        ? $"The other {Phrase.Count(tables.Length - MostFiles)} are in the JSON."
                        : null
                ),
            ColumnsUsed(tables),
        ];
    }

    private static Table? Merging(ResultView book)
    {
        Method method = Method.Merging;
        return Table.Of(
            book.Index,
            method.Title,
            ResultView.PeriodHeading,
            book.Index.Of(method).Select(merged => new Stub(merged.Period ?? "", Place.Of(merged))),
            [
                .. Values(method, Measure.SnapshotRows, Measure.Obligors),
                .. Under(
                    "Of the obligors",
                    Values(method, Measure.WithSeveralRows, Measure.WithOtherRatings, Measure.WithOtherOutcomes)
                ),
            ],
            method.Description
        );
    }

    private static Table? Reconciliation(ResultView book)
    {
        Method method = Method.Reconciliation;
        return Table.Of(
            book.Index,
            method.Title,
            "Cohort",
            book.Index.Of(method).Select(cohort => new Stub(cohort.Period ?? "", Place.Of(cohort))),
            [
                .. Values(method, Measure.SnapshotRows),
                .. Under(
                    "Less",
                    Values(method, Measure.AlreadyInDefault, Measure.Excluded, Measure.Immature).ToArray()
                ),
                .. Values(method, Measure.Pool),
                .. Under("Of the pool", Values(method, Measure.Defaults, Measure.Exits, Measure.Survivors).ToArray()),
            ],
            method.Description
        );
    }

    /// <summary>A row for each role, and a column for each of the first inputs that differ in them.</summary>
    private static Table? ColumnsUsed(InputRecord[] tables)
    {
        InputRecord[] inputs = [.. tables.DistinctBy(input => string.Join('\n', input.Columns)).Take(3)];
        Cell?[] Row(string role) =>
            [
                Cell.Label(role),
                .. inputs.Select(input =>
                    input.Columns.TryGetValue(role, out string? column) ? Cell.Label(column) : null
                ),
            ];

        string[] headers = ["Role", .. inputs.Select(input => inputs.Length == 1 ? "Column" : input.Name)];
        return Table.Of("Columns used", headers, inputs.SelectMany(input => input.Columns.Keys).Distinct().Select(Row));
    }
}
