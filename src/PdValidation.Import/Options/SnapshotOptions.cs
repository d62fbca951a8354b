using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;

namespace PdValidation.Import;

/// <summary>How cohorts are built from snapshots, in which a row is an obligor's state on a date.</summary>
/// <remarks>
/// A default is given by the status in <see cref="ImportOptions.Default"/>, by <see cref="ImportOptions.DefaultDate"/>,
/// or by <see cref="DefaultEvents"/>. The length of a window is <see cref="ImportOptions.HorizonMonths"/>.
/// </remarks>
public sealed record SnapshotOptions
{
    /// <summary>
    /// The path of a table of ids, default dates and perhaps cure dates. Where the snapshots are in a database, the
    /// name of such a table there.
    /// </summary>
    public string? DefaultEvents { get; init; }

    /// <summary>
    /// The column of IFRS 9 stages. Stage 3 is the default where nothing else shows one. For files only.
    /// </summary>
    public string? Stage { get; init; }

    /// <summary>The step from the latest cohort back to each earlier one.</summary>
    public PeriodUnit CohortEvery { get; init; } = PeriodUnit.Year;

    /// <summary>The last day up to which all defaults are known; that of the last snapshot unless set.</summary>
    public DateOnly? ObservedUntil { get; init; }

    /// <summary>Leaves out those who are gone before the end of a window, who otherwise count as survivors.</summary>
    public bool ExcludeWithdrawn { get; init; }

    /// <summary>Keeps every row of every cohort, for <see cref="ImportedPortfolio.Members"/>. For files only.</summary>
    public bool ListsMembers { get; init; }

    internal int MonthsBetweenCohorts => CohortEvery.Months;
}
