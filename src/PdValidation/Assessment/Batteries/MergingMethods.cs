namespace PdValidation.Assessment.Batteries;

/// <summary>Puts the account of the rows that were merged into obligors among the results.</summary>
internal static class MergingMethods
{
    public static BatteryEntry[] All { get; } =
    [new(Method.Merging) { OnBook = book => book.Segment is null ? Rows(book.Portfolio.Review) : [] }];

    private static IEnumerable<ResultRow> Rows(Portfolios.DataReview review)
    {
        foreach (var merged in review.Merged)
        {
            var figures = new Figures(
                null,
                (Measure.SnapshotRows, merged.Rows),
                (Measure.Obligors, merged.Obligors),
                (Measure.WithSeveralRows, merged.WithSeveralRows),
                (Measure.WithOtherRatings, merged.WithOtherRatings),
                (Measure.WithOtherOutcomes, merged.WithOtherOutcomes)
            );
            yield return new(figures) { Period = merged.Period };
        }
    }
}
