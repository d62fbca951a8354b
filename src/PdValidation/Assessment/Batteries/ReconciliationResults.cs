using PdValidation.Portfolios;

namespace PdValidation.Assessment.Batteries;

/// <summary>
/// Puts the account of how rows became obligors, and snapshots or loans cohorts, among a run's results.
/// </summary>
internal static class ReconciliationResults
{
    public static ResultSet With(this ResultSet set, DataReview review) =>
        set.With(Method.Merging, [.. review.Merged.Select(ResultOf)])
            .With(Method.Reconciliation, [.. review.Reconciliations.Select(ResultOf)]);

    private static ResultSet With(this ResultSet set, Method method, Result[] results) =>
        results.Length == 0
            ? set
            : set with
            {
                Methods = [.. set.Methods, method.Describe()],
                Results = [.. set.Results, .. results],
            };

    private static Result ResultOf(MergedRows merged)
    {
        var figures = new Figures(
            null,
            (Measure.SnapshotRows, merged.Rows),
            (Measure.Obligors, merged.Obligors),
            (Measure.WithSeveralRows, merged.WithSeveralRows),
            (Measure.WithOtherRatings, merged.WithOtherRatings),
            (Measure.WithOtherOutcomes, merged.WithOtherOutcomes)
        );
        return new(Method.Merging, figures) { Period = merged.Period };
    }

    private static Result ResultOf(Reconciliation cohort)
    {
        var figures = new Figures(
            null,
            (Measure.SnapshotRows, cohort.Rows),
            (Measure.AlreadyInDefault, cohort.AlreadyInDefault),
            (Measure.Excluded, cohort.Excluded),
            (Measure.Pool, cohort.Pool),
            (Measure.Defaults, cohort.Defaults),
            (Measure.Exits, cohort.Exits),
            (Measure.Survivors, cohort.Survivors)
        );
        if (cohort.Immature is { } immature)
            figures = figures.And(null, (Measure.Immature, immature));
        return new(Method.Reconciliation, figures) { Period = cohort.Period };
    }
}
