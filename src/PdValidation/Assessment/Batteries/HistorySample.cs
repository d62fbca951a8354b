using PdValidation.Calibration;
using PdValidation.Lifetime;
using PdValidation.MultipleTesting;
using PdValidation.Portfolios;
using PdValidation.Stability;

namespace PdValidation.Assessment.Batteries;

/// <summary>
/// A book across periods. What several methods use is worked out once, so it is for one thread at a time.
/// </summary>
internal sealed class HistorySample(SubPortfolio book, IReadOnlyList<Cohort> cohorts)
{
    public SubPortfolio Book => book;

    /// <summary>Populated, and earliest first.</summary>
    public IReadOnlyList<Cohort> Cohorts => cohorts;

    public ValidationSettings Settings => book.Settings;

    public Policy Policy => book.Policy;

    /// <summary>The grades of each period.</summary>
    public IReadOnlyList<IReadOnlyList<GradeCount>> Periods { get; } = [.. cohorts.Select(c => c.Grades)];

    /// <summary>All grades and periods pooled.</summary>
    public GradeCount Total => field ??= GradeCount.Pool(cohorts.Select(c => c.Total));

    /// <summary>The grades that are ever populated.</summary>
    public IReadOnlyList<GradeHistory> Grades =>
        field ??= [.. GradeHistory.Of(Periods).Where(h => h.Populated.Length > 0)];

    /// <summary>Each of those grades with its periods pooled.</summary>
    public IReadOnlyList<GradeCount> PooledGrades =>
        field ??= [.. Grades.Select(grade => GradeCount.Pool(grade.Populated, grade.Grade))];

    /// <summary>Whether, with under ten defaults a period on average, only all periods together say much.</summary>
    public bool HasFewDefaults => cohorts.Count > 1 && Total.Defaults < 10L * cohorts.Count;

    /// <summary>One for each of <see cref="Grades"/>.</summary>
    public IReadOnlyList<SummedDefaults> SumsOfGrades =>
        field ??= [.. Grades.Select(grade => SummedDefaults.Of(grade, Settings.Correlation))];

    public SummedDefaults Sum => field ??= new(Periods, Settings.Correlation);

    public JudgedVerdict Verdict =>
        field ??= new(VerdictTests.AcrossPeriods(Grades, SumsOfGrades, Sum, RoughAbove), Settings);

    /// <summary>A grade's p-value is doubled before it meets α, so this leaves room for an error of 100%.</summary>
    private double? RoughAbove => Settings.WantsOnlyLights ? Settings.Alpha : null;

    public LevelTests Levels => field ??= new(this);

    /// <summary>Null where the mean PD has none, or is meant to move.</summary>
    public MeanPdStep? Step =>
        Settings.IsPointInTime ? null : MeanPdStep.Latest(cohorts, Policy.ValueOf(Limit.ShapeTolerance));

    public PartTests Parts => field ??= new(this);

    /// <summary>Of the PD curve, from year 2; empty without one, and for a segment.</summary>
    public IReadOnlyList<LaterYear> LaterYears => field ??= LifetimeMethods.TestLaterYears(book);

    /// <summary>At the whole level, as the results show them.</summary>
    public HistoryLights Lights => field ??= new(this, Settings.AlphaOfEachSide);

    public IReadOnlyList<GroupShape> Shape =>
        field ??= CalibrationShape.Test(Cells, Settings.Correlation, Policy.ValueOf(Limit.ShapeTolerance));

    /// <summary>For each period, its grades within each segment.</summary>
    public ShapeCell[][] Cells => field ??= SplitBySegment();

    /// <summary>Each period's time.</summary>
    public double[] Years => field ??= Windows.Years(cohorts, book.Portfolio.Periods);

    public HistorySample Since(Period first) => new(book, [.. cohorts.SkipWhile(cohort => cohort.Period != first)]);

    /// <summary>A row for each grade's periods, and one for the portfolio's.</summary>
    public IEnumerable<ResultRow> EachGradeAndTotal(Func<IReadOnlyList<GradeCount>, ResultRow> row)
    {
        foreach (var history in Grades)
        {
            yield return row(history.Populated) with
            {
                Grade = history.Grade,
            };
        }
        yield return row([.. cohorts.Select(c => c.Total)]);
    }

    private ShapeCell[][] SplitBySegment()
    {
        var portfolio = book.Portfolio;
        if (book.Segment is not null || portfolio.Segments.Count == 0)
            return [.. cohorts.Select(cohort => cohort.Grades.Select(grade => new ShapeCell(grade)).ToArray())];

        var byPeriod = portfolio.Segments.SelectMany(portfolio.Cohorts).ToLookup(cohort => cohort.Period);
        double MarketShift(string? segment, Cohort cohort) =>
            Settings.MarketOf(segment) is { } market && !Settings.IsPointInTime
                ? market.ShiftOf(book.RateOf(market, cohort))
                : 0;

        // A segment whose own market had a worse year than the book's does not stand out by following it.
        IEnumerable<ShapeCell> CellsOf(Cohort part)
        {
            double shift = MarketShift(part.Segment, part) - MarketShift(null, part);
            return part.Grades.Select(grade => new ShapeCell(grade, part.Segment) { MarketShift = shift });
        }

        return [.. cohorts.Select(whole => byPeriod[whole.Period].SelectMany(CellsOf).ToArray())];
    }
}
