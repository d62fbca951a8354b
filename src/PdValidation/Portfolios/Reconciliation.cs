namespace PdValidation.Portfolios;

/// <summary>
/// How the rows of one snapshot, or the loans of one vintage, became a cohort, and what became of its members.
/// </summary>
/// <param name="Period">The snapshot's date as written, or the vintage.</param>
/// <param name="AlreadyInDefault">Left out, as they were in default on that date.</param>
/// <param name="Excluded">
/// Left out for another reason: no rating, a rating-process flag, a bad row, or an exit that is not to count.
/// </param>
/// <param name="Defaults">Those of the pool who defaulted within the window.</param>
/// <param name="Exits">Those who were gone before its end without a default. The tests count them as survivors.</param>
/// <param name="Survivors">The rest of the pool.</param>
public sealed record Reconciliation(
    string Period,
    long AlreadyInDefault,
    long Excluded,
    long Defaults,
    long Exits,
    long Survivors
)
{
    /// <summary>The loans left out, as their own window is not yet over; null for a snapshot.</summary>
    public long? Immature { get; init; }

    /// <summary>The rows of the snapshot or vintage that pass the filters.</summary>
    public long Rows => AlreadyInDefault + Excluded + (Immature ?? 0) + Pool;

    /// <summary>The obligors that are tested.</summary>
    public long Pool => Defaults + Exits + Survivors;
}
