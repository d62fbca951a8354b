namespace PdValidation.Portfolios.Observations;

/// <summary>The time in which a cohort's defaults count: after its start, up to and including its end.</summary>
/// <param name="Start">The day of its snapshot.</param>
/// <param name="End">The last day on which a default counts.</param>
/// <param name="FirstSnapshot">The position of its snapshot among all.</param>
/// <param name="LastSnapshot">The position of the last snapshot on or before its end.</param>
/// <param name="EndsOnSnapshot">Whether that one is of the end itself, and so gives the closing grades.</param>
internal sealed record CohortWindow(
    DateOnly Start,
    DateOnly End,
    int FirstSnapshot,
    int LastSnapshot,
    bool EndsOnSnapshot
)
{
    /// <summary>Null unless the cohort is followed beyond this window, as it is for a PD curve.</summary>
    public YearsAhead? Years { get; init; }

    public bool Holds(DateOnly day) => Start < day && day <= End;
}

/// <summary>A default as dates give it.</summary>
/// <param name="Start">The day of the default.</param>
/// <param name="Cure">Null where it lasts.</param>
internal readonly record struct DefaultSpell(DateOnly Start, DateOnly? Cure)
{
    /// <summary>
    /// Whether it is only the status in a row that a filter removed, which any row that passed outranks.
    /// </summary>
    public bool IsOfRemovedRow { get; init; }

    public bool Covers(DateOnly day) => !IsOfRemovedRow && Start <= day && !(Cure <= day);
}

/// <summary>What became of an obligor in the window of a snapshot that holds it.</summary>
internal enum Standing
{
    /// <summary>It is not in that snapshot.</summary>
    Absent,
    InDefaultAtStart,
    Defaulted,
    Gone,
    Stayed,

    /// <summary>A loan whose own window is not yet over.</summary>
    Immature,
}
