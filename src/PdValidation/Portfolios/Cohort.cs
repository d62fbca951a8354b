namespace PdValidation.Portfolios;

/// <summary>One period of the whole book or of one segment.</summary>
public sealed class Cohort
{
    internal Cohort(string? segment, Period period, IReadOnlyList<GradeCount> grades)
    {
        Segment = segment;
        Period = period;
        Grades = grades;
        Populated = [.. grades.Where(g => g.Obligors > 0)];
        Total = GradeCount.Pool(grades);
    }

    /// <summary>The segment; null for the whole book.</summary>
    public string? Segment { get; }

    /// <summary>The period.</summary>
    public Period Period { get; }

    /// <summary>Every grade of the scale, safest first, empty ones included.</summary>
    public IReadOnlyList<GradeCount> Grades { get; }

    /// <summary>All grades pooled.</summary>
    public GradeCount Total { get; }

    /// <summary>Each obligor's own PD; null where the data hold none.</summary>
    public RiskDistribution? Pds { get; internal init; }

    /// <summary>
    /// Each obligor's score, its sign turned where needed so that higher is riskier; null where the data hold none.
    /// </summary>
    public RiskDistribution? Scores { get; internal init; }

    /// <summary>Where the obligors stood at the end of the period; null where the data do not say.</summary>
    public MigrationCounts? Migration { get; internal init; }

    /// <summary>The rating-process flags; null where none is mapped.</summary>
    public ProcessCounts? Process { get; internal init; }

    /// <summary>The ratings that were overridden; null where the data lack the grade before override.</summary>
    public IReadOnlyList<OverrideCount>? Overrides { get; internal init; }

    /// <summary>For each grade, its years ahead; null where the obligors were not followed beyond one window.</summary>
    internal IReadOnlyList<YearCount[]>? YearsAhead { get; init; }

    internal IReadOnlyList<GradeCount> Populated { get; }

    /// <summary>By source, and then from the safest grade.</summary>
    internal IReadOnlyList<OutsideCount> OutsideRatings { get; init; } = [];

    /// <summary>For each of <see cref="PdBands"/>; null without PDs or exposure.</summary>
    internal BandExposure[]? BandExposures { get; init; }

    /// <summary>That of the defaulters; null without it, or where a row held defaulters and survivors alike.</summary>
    internal double? DefaultedExposure { get; init; }

    /// <summary>From the smallest up; null for a segment, and unless each row was one obligor with a PD.</summary>
    internal SizeClass[]? Sizes { get; init; }
}
