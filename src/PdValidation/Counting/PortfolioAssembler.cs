using PdValidation.Counting.Plausibility;
using PdValidation.Counting.Sums;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting;

/// <summary>
/// Merges ledgers into a <see cref="Portfolio"/>: orders the labels, adds up the cohorts, follows the ids and sorts the
/// PDs.
/// </summary>
internal sealed class PortfolioAssembler(PortfolioShape shape, PortfolioLabels labels)
{
    private readonly List<Concern> concerns = [];
    private LabelAxis grades = null!;

    public RatingScale? Scale { get; init; }

    /// <summary>The bands that graded the rows, where they came without grades.</summary>
    public RiskBands? Bands { get; init; }

    public DateOrder? DateOrder { get; init; }

    public PeriodUnit? PeriodUnit { get; init; }

    /// <summary>That of periods which are numbered and not dated.</summary>
    public PeriodUnit? PeriodLength { get; init; }

    public long SkippedRows { get; init; }

    public double SkippedShare { get; init; }

    /// <summary>What is known of the data already. The assembler's own concerns follow it.</summary>
    public DataReview Review { get; init; } = DataReview.None;

    /// <summary>What a database saw of the default flags, where it followed the ids itself.</summary>
    public FlagRuns? Flags { get; set; }

    public List<string> Notes { get; init; } = [];

    /// <summary>Known once <see cref="Assemble"/> has run. A closing snapshot is among them.</summary>
    public PeriodAxis Periods { get; private set; } = null!;

    /// <summary>Known once <see cref="Assemble"/> has run.</summary>
    public LabelAxis Segments { get; private set; } = null!;

    private int TestedPeriods => Periods.Axis.Count - (shape.EndsWithClosingSnapshot ? 1 : 0);

    /// <exception cref="RepeatedIdException">An id stands twice in a period.</exception>
    public Portfolio Assemble(IReadOnlyList<Ledger> ledgers)
    {
        LedgerCell[] cells = [.. ledgers.SelectMany(ledger => ledger.Cells)];
        OrderLabels(cells);
        var drafts = new BookDraft(shape, Segments, Periods, grades, ledgers.SelectMany(ledger => ledger.Pages));
        foreach (var cell in cells)
            drafts.Add(cell);

        int workers = Workers.Worth(ledgers.Sum(ledger => ledger.Rows));
        if (shape.HasIds)
            Flags = IdFollowing.Follow(ledgers, drafts, workers);
        drafts.SortRisks(workers);
        NoteMissingFollowUp(drafts.WholeBook);
        WarnOfUnflaggedDefaults(drafts.WholeBook);

        var tested = drafts.InOrder.Where(draft => draft.Period < TestedPeriods);
        Cohort[] cohorts = [.. tested.Select(draft => Finish(draft, drafts))];
        var segments = cohorts.Select(cohort => cohort.Segment).ToHashSet();
        return new(
            grades.Labels,
            [.. Periods.Periods.Take(TestedPeriods)],
            shape.HasSegments ? [.. Segments.Labels.Where(segments.Contains)] : [],
            cohorts
        )
        {
            HasPds = shape.HasPds,
            HasOutcomes = shape.HasOutcomes,
            HasPdCurve = shape.HasPdCurve,
            HorizonMonths = shape.HorizonMonths ?? Portfolio.UsualHorizon,
            Review = Reviewed(cohorts[..TestedPeriods], cohorts[TestedPeriods..]),
            SkippedRows = SkippedRows,
            SkippedShare = SkippedShare,
            Bands = Bands,
            OutsideSources = [.. labels.Outside.Names],
            Drivers = new DriverAssembler(Periods, grades, shape.HasPds).Assemble(labels.Drivers, ledgers),
        };
    }

    /// <summary>Assembles the same ledgers once more, by quarter or month. Their ids have been checked.</summary>
    public Portfolio AssembleBy(PeriodUnit unit, IReadOnlyList<Ledger> ledgers) =>
        new PortfolioAssembler(shape with { HasIds = false }, labels)
        {
            Scale = Scale,
            Bands = Bands,
            PeriodUnit = unit,
        }.Assemble(ledgers);

    private void OrderLabels(LedgerCell[] cells)
    {
        long[] bySegment = new long[labels.Segments.Spellings.Count];
        long[] byPeriod = new long[labels.Periods.Spellings.Count];
        var byGrade = new GradeTotals(labels.Grades);
        foreach (var cell in cells)
        {
            bySegment[cell.Page.Segment] += cell.Totals.Obligors;
            byPeriod[cell.Page.Period] += cell.Totals.Obligors;
            byGrade.Add(cell);
        }

        Segments = LabelAxis.InNaturalOrder(labels.Segments, bySegment);
        Periods = PeriodAxis.Of(
            labels.Periods,
            byPeriod,
            DateOrder,
            shape.HasPeriods ? PeriodUnit : null,
            concerns,
            shape.HasPeriods ? PeriodLength : null
        );
        Periods = shape.IsOfVintages ? Periods.OfVintages() : Periods;
        grades = byGrade.Order(Bands is null ? Scale : new(Bands.Grades), concerns);
        Notes.AddRange(grades.MergedSpellings(labels.Grades));
        Notes.AddRange(Segments.MergedSpellings(labels.Segments));
    }

    private void NoteMissingFollowUp(IReadOnlyList<CohortDraft> wholeBook)
    {
        var unfollowedDrafts = wholeBook.SkipLast(1).Where(draft => !draft.IsFollowedUp);
        string[] unfollowed = [.. unfollowedDrafts.Select(draft => Periods.Axis.Labels[draft.Period])];
        if (!(shape.HasIds || shape.HasEndGrades) || shape.IsOfVintages || unfollowed.Length == 0)
            return;

        string message =
            $"No migration is counted from {LabelText.Listed(unfollowed)}: "
            + "none of the obligors has a grade one period later.";

        // Ids that never recur are those of separate cohorts. Ids that recur only in some periods look broken.
        if (wholeBook.Any(draft => draft.IsFollowedUp) && !shape.IsOfSnapshots)
            concerns.Add(message);
        else
            Notes.Add(message);
    }

    private void WarnOfUnflaggedDefaults(IReadOnlyList<CohortDraft> wholeBook)
    {
        long unflagged = shape.HasEndGrades ? wholeBook.Sum(draft => draft.SurvivorsEndingInDefault) : 0;
        if (unflagged > 0 && !shape.Flags.HasFlag(ProcessFlags.TechnicalDefault))
        {
            concerns.Add(
                Invariant($"{unflagged:N0} obligors end their period in default but are not flagged as ")
                    + "defaults. They count as defaults in the migration matrix only."
            );
        }
    }

    private DataReview Reviewed(Cohort[] wholeBook, Cohort[] ofSegments)
    {
        var counted = new CountedPortfolio(wholeBook, shape, Bands is null ? Scale : null)
        {
            Flags = Flags,
            OfSegments = ofSegments,
        };
        var own = new DataReview { Concerns = concerns, ChecksMade = shape.HasIds ? ["repeated ids"] : [] };
        return Review.And(own).And(PlausibilityChecks.Review(counted));
    }

    private Cohort Finish(CohortDraft draft, BookDraft book)
    {
        GradeCount CountOf(string grade, int position) =>
            draft.Grades[position].ToCount(grade, shape.HasExposure, shape.HasPds ? Scale?.PdOf(grade) : null);

        GradeCount[] counts = [.. grades.Labels.Select(CountOf)];
        string? segment = draft.Segment is { } position ? Segments.Labels[position] : null;
        bool hasFlags = shape.Flags != ProcessFlags.None;
        return new(segment, Periods.Periods[draft.Period], counts)
        {
            Pds = draft.Pds,
            Scores = draft.Scores,
            OutsideRatings =
                labels.Outside.Names.Count > 0 ? OutsideTotals.Merged(draft.Pages, labels.Outside, grades, counts) : [],
            YearsAhead = draft.Years?.Select(years => years.ToCounts()).ToArray(),
            BandExposures = BandExposures.Merged(draft.Pages),
            DefaultedExposure = BandExposures.OfDefaulters(draft.Pages),
            Sizes = segment is null ? SizeTotals.Merged(draft.Pages) : null,
            Overrides = shape.HasGradesBeforeOverride ? OverrideTotals.Merged(draft.Pages, grades) : null,
            Migration = book.WholeBook[draft.Period].IsFollowedUp ? draft.ToMigration() : null,
            Process = hasFlags ? draft.Process.ToCounts(counts.Sum(count => count.Obligors), shape) : null,
        };
    }
}
