using PdValidation.Portfolios;

namespace PdValidation.Assessment.Batteries;

/// <summary>Puts the account of the cohorts that were built from snapshots or loans among a run's results.</summary>
internal static class ReconciliationResults
{
    public static ResultSet With(this ResultSet set, IReadOnlyList<Reconciliation> cohorts) =>
        cohorts.Count == 0
            ? set
            : set with
            {
                Methods = [.. set.Methods, Method.Reconciliation.Describe()],
                Results = [.. set.Results, .. cohorts.Select(ResultOf)],
            };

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
