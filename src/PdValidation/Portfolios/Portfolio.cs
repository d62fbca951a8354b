namespace PdValidation.Portfolios;

/// <summary>A rated book as counts by segment, period, grade and PD. A loan row is a count of one.</summary>
public sealed class Portfolio
{
    internal const int UsualHorizon = 12;
    internal const int LongestHorizon = 600;

    private ILookup<string?, Cohort> cohorts;
    private DataReview review = DataReview.None;
    private IReadOnlyList<DriverCounts> drivers = [];

    /// <summary>Takes the cohorts in time order. One with no rows at all is left out.</summary>
    internal Portfolio(
        IReadOnlyList<string> grades,
        IReadOnlyList<Period> periods,
        IReadOnlyList<string> segments,
        IEnumerable<Cohort> cohorts
    )
    {
        Grades = grades;
        Periods = periods;
        Segments = segments;
        this.cohorts = cohorts.ToLookup(c => c.Segment);
    }

    /// <summary>The grades, safest first.</summary>
    public IReadOnlyList<string> Grades { get; private set; }

    /// <summary>The periods, earliest first.</summary>
    public IReadOnlyList<Period> Periods { get; }

    /// <summary>The segments; empty where the data have none.</summary>
    public IReadOnlyList<string> Segments { get; }

    /// <summary>The whole book by each risk driver or sub-population that was named.</summary>
    public IReadOnlyList<DriverCounts> Drivers
    {
        get => drivers;
        internal init => drivers = value;
    }

    /// <summary>Whether every populated grade has a PD.</summary>
    public bool HasPds { get; internal init; }

    /// <summary>Whether the data say who defaulted.</summary>
    public bool HasOutcomes { get; internal init; }

    /// <summary>Whether the obligors have a cumulative PD for each of several years ahead.</summary>
    public bool HasPdCurve { get; internal init; }

    /// <summary>
    /// For loans that were asked for by quarter or month, the same book in those vintages. This one has them by year.
    /// </summary>
    public Portfolio? FinerVintages { get; private set; }

    /// <summary>Null unless the portfolio was built from snapshots with IFRS 9 stages.</summary>
    public Staging? Staging { get; private set; }

    /// <summary>The loans of each period, the immature ones too; empty unless they have dates of their own.</summary>
    internal IReadOnlyList<Vintage> Vintages { get; private set; } = [];

    /// <summary>What a reader of the results should know about the data, each a sentence.</summary>
    public IReadOnlyList<string> Warnings => [.. Review.Concerns.Select(concern => concern.Text)];

    /// <summary>The <see cref="Warnings"/> as data, in the same order.</summary>
    public IReadOnlyList<Question> Questions => [.. Review.Concerns.Select(concern => concern.Question)];

    /// <summary>The months after the start of a period in which a default counts.</summary>
    public int HorizonMonths { get; internal init; } = UsualHorizon;

    /// <summary>
    /// For cohorts that were built from snapshots or dated loans, how each came about; earliest first.
    /// </summary>
    public IReadOnlyList<Reconciliation> Reconciliations => Review.Reconciliations;

    /// <summary>The bad rows that were left out at the user's wish.</summary>
    public long SkippedRows { get; internal init; }

    /// <summary>The columns of outside ratings.</summary>
    internal IReadOnlyList<string> OutsideSources { get; init; } = [];

    /// <summary>The bands by which PDs or scores were graded; null where the data held grades.</summary>
    internal RiskBands? Bands { get; init; }

    /// <summary>Their share of the rows or, if larger, of the obligors.</summary>
    internal double SkippedShare { get; init; }

    internal DataReview Review
    {
        get => review;
        init => review = value;
    }

    /// <summary>The cohorts of a segment, or of the whole book, earliest first.</summary>
    public IReadOnlyList<Cohort> Cohorts(string? segment = null) => [.. cohorts[segment]];

    /// <summary>The same counts, with more that is known about the data.</summary>
    internal Portfolio With(DataReview more)
    {
        var reviewed = (Portfolio)MemberwiseClone();
        reviewed.review = Review.And(more);
        return reviewed;
    }

    /// <summary>The same counts, without the warnings of one kind.</summary>
    internal Portfolio Without(string code)
    {
        var settled = (Portfolio)MemberwiseClone();
        settled.review = Review with
        {
            Concerns = [.. Review.Concerns.Where(concern => concern.Question.Code != code)],
        };
        return settled;
    }

    /// <summary>
    /// The same book with other cohorts, each segment's in time order, on a scale that may be another.
    /// </summary>
    internal Portfolio WithCohorts(IReadOnlyList<string> grades, IEnumerable<Cohort> others)
    {
        var changed = (Portfolio)MemberwiseClone();
        changed.Grades = grades;
        changed.cohorts = others.ToLookup(c => c.Segment);
        return changed;
    }

    internal Portfolio WithVintages(IReadOnlyList<Vintage> vintages, Portfolio? finer = null)
    {
        var followed = (Portfolio)MemberwiseClone();
        (followed.Vintages, followed.FinerVintages) = (vintages, finer);
        return followed;
    }

    internal Portfolio WithStaging(Staging? staging)
    {
        var staged = (Portfolio)MemberwiseClone();
        staged.Staging = staging;
        return staged;
    }

    /// <summary>The same counts, with drivers that were counted apart from them.</summary>
    internal Portfolio WithDrivers(IReadOnlyList<DriverCounts> counted)
    {
        var split = (Portfolio)MemberwiseClone();
        split.drivers = counted;
        return split;
    }
}
