using PdValidation.Counting.Sorting;
using PdValidation.Portfolios;
using PdValidation.Portfolios.Dates;
using PdValidation.Portfolios.Labels;
using PdValidation.Portfolios.Observations;

namespace PdValidation.Counting.Sums;

/// <summary>The cohorts of a book while the ledgers of all threads are merged into them.</summary>
internal sealed class BookDraft
{
    private const long MostCells = 5_000_000;
    private const long MostMatrixCells = 50_000_000;

    private readonly LabelAxis segments;
    private readonly List<CohortDraft> parts = [];
    private readonly Dictionary<int, int> partOfKey = [];

    public BookDraft(
        PortfolioShape shape,
        LabelAxis segments,
        PeriodAxis periods,
        LabelAxis grades,
        IEnumerable<LedgerPage> pages
    )
    {
        (Shape, this.segments, Periods, Grades) = (shape, segments, periods, grades);
        RequireWithinLimits(pages.Select(KeyOf).Distinct().Count());
        WholeBook = [.. periods.Periods.Select((_, period) => new CohortDraft(null, period, grades.Count))];
        foreach (var page in pages)
            Add(page);
    }

    public PortfolioShape Shape { get; }

    public PeriodAxis Periods { get; }

    public LabelAxis Grades { get; }

    /// <summary>One for each period.</summary>
    public IReadOnlyList<CohortDraft> WholeBook { get; }

    /// <summary>One for each segment and period that has rows; without segments, those of the whole book.</summary>
    public IReadOnlyList<CohortDraft> Parts => parts;

    /// <summary>Those of the whole book and then those of the segments, each in time order.</summary>
    public IEnumerable<CohortDraft> InOrder =>
        Shape.HasSegments ? WholeBook.Concat(parts.OrderBy(part => part.Period)) : WholeBook;

    /// <summary>The position in <see cref="Parts"/>.</summary>
    public int PartOf(LedgerPage page) => partOfKey[KeyOf(page)];

    /// <summary>Adds to a part, and to the whole book of its period.</summary>
    public void AddTo(int part, Action<CohortDraft> add)
    {
        add(parts[part]);
        if (parts[part].Segment is not null)
            add(WholeBook[parts[part].Period]);
    }

    public void Add(LedgerCell cell)
    {
        int grade = Grades.Positions[cell.Grade];
        AddTo(PartOf(cell.Page), draft =>
        {
            draft.Grades[grade].Add(cell.Totals);
            if (cell.Years is not null)
                draft.AddYears(grade, cell.Years);
            if (cell.SurvivorsByEnd is { } ends && (!Shape.EndsAreNextPeriod || Periods.IsFollowed(draft.Period)))
                AddMoves(draft, grade, ends);
        });
    }

    public void SortRisks(int workers)
    {
        Workers.Share(parts.Count, workers, () => new TallySorter(), (sorter, part) => Sort(parts[part], sorter));
        if (!Shape.HasSegments)
            return;

        var byPeriod = parts.ToLookup(part => part.Period);
        Workers.Share(
            WholeBook.Count,
            workers,
            () => new TallySorter(),
            (sorter, period) => Merge(WholeBook[period], byPeriod[period], sorter)
        );
    }

    private void RequireWithinLimits(long cohorts)
    {
        bool migrates = Shape.HasEndGrades || (Shape.HasIds && Periods.Axis.Count > 1);
        long cells = cohorts * Grades.Count;
        if (cells > MostCells || (migrates && cells * Grades.Count > MostMatrixCells))
        {
            throw new InvalidInputException(
                Invariant($"{segments.Count:N0} segments, {Periods.Axis.Count:N0} periods and ")
                    + Invariant($"{Grades.Count:N0} grades are more than the limit allows together. ")
                    + "Check --segment, --period and --grade."
            );
        }
    }

    private void Add(LedgerPage page)
    {
        int period = Periods.Axis.Positions[page.Period];
        if (partOfKey.TryAdd(KeyOf(page), parts.Count))
        {
            int segment = segments.Positions[page.Segment];
            parts.Add(Shape.HasSegments ? new(segment, period, Grades.Count) : WholeBook[period]);
        }

        AddTo(PartOf(page), draft => draft.Pages.Add(page));
        if (page.Process is not null)
            AddTo(PartOf(page), draft => draft.Process.Add(page.Process));
    }

    private void AddMoves(CohortDraft draft, int from, long[] survivorsByEnd)
    {
        for (int i = 0; i < survivorsByEnd.Length; i++)
        {
            if (survivorsByEnd[i] == 0)
                continue;
            int end = i + Destination.Default;
            int column = end < 0 ? Grades.Count + 3 + end : Grades.Positions[end];
            draft.AddMove(from, column, survivorsByEnd[i]);
        }
    }

    private void Sort(CohortDraft part, TallySorter sorter)
    {
        if (Shape.HasPds)
            part.Pds = RiskValues.Sorted([.. part.Pages.Select(page => page.Pds)], sorter);
        if (Shape.HasScores)
            part.Scores = RiskValues.Sorted([.. part.Pages.Select(page => page.Scores)], sorter);
    }

    private void Merge(CohortDraft whole, IEnumerable<CohortDraft> ofSegments, TallySorter sorter)
    {
        RiskDistribution Merged(IEnumerable<RiskDistribution> risks) =>
            new(
                sorter.Merge([.. risks.Select(risk => risk.DefaulterValues)]),
                sorter.Merge([.. risks.Select(risk => risk.SurvivorValues)])
            );

        if (Shape.HasPds)
            whole.Pds = Merged(ofSegments.Select(part => part.Pds!));
        if (Shape.HasScores)
            whole.Scores = Merged(ofSegments.Select(part => part.Scores!));
    }

    private int KeyOf(LedgerPage page) =>
        (segments.Positions[page.Segment] * Periods.Axis.Count) + Periods.Axis.Positions[page.Period];
}
