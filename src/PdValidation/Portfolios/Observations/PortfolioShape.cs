namespace PdValidation.Portfolios.Observations;

/// <summary>What the rows of a book state.</summary>
internal sealed record PortfolioShape
{
    public bool HasGrades { get; init; }

    public bool HasPds { get; init; }

    public bool HasScores { get; init; }

    public bool HasOutcomes { get; init; }

    public bool HasPeriods { get; init; }

    public bool HasSegments { get; init; }

    public bool HasIds { get; init; }

    public bool HasEndGrades { get; init; }

    /// <summary>Whether the end grades are those of the next period in the data, however far off it is.</summary>
    public bool EndsAreNextPeriod { get; init; }

    /// <summary>
    /// Whether the last period has no outcomes, and only shows where the obligors of the one before went.
    /// </summary>
    public bool EndsWithClosingSnapshot { get; init; }

    /// <summary>The months that an outcome covers; null where that is not stated.</summary>
    public int? HorizonMonths { get; init; }

    /// <summary>
    /// Whether the cohorts were built from snapshots, and have end grades only where one ends their window.
    /// </summary>
    public bool IsOfSnapshots { get; init; }

    /// <summary>Whether each period holds the loans that were granted in it, and so no loan of another.</summary>
    public bool IsOfVintages { get; init; }

    public bool HasPdCurve { get; init; }

    /// <summary>Whether the periods' column is named for quarters or months, which numbers alone do not show.</summary>
    public bool NamesShortPeriods { get; init; }

    public bool HasExposure { get; init; }

    public bool HasGradesBeforeOverride { get; init; }

    public ProcessFlags Flags { get; init; }
}
