using PdValidation.Calibration;
using PdValidation.Drivers;
using PdValidation.MultipleTesting;
using PdValidation.Portfolios;

namespace PdValidation.Lifetime;

/// <summary>Tests each later year of a PD curve against year 1 of the same calendar years.</summary>
/// <remarks>
/// Year 3 of the loans of 2018 and year 1 of the loans of 2020 met the same economy. So given the defaults of a grade
/// in a calendar year, their split between the two depends only on the curve. The test is that of a pocket whose rest
/// is year 1. A year ahead that shares no calendar year with year 1 is held against its own forecast, under the
/// one-factor model. Holm's procedure adjusts for the number of years.
/// </remarks>
public static class LaterYears
{
    private const double DaysInAYear = 365.25;

    /// <summary>One result for each year from the second, as far as anybody is at risk.</summary>
    /// <param name="cohorts">Earliest first, dated and at least a year apart, of a portfolio with a PD curve.</param>
    /// <param name="correlation">For the years that cannot be compared.</param>
    /// <param name="tolerance">A year must be shown to differ from year 1 by this multiple, 1 or more.</param>
    public static IReadOnlyList<LaterYear> Test(
        IReadOnlyList<Cohort> cohorts,
        AssetCorrelation correlation,
        double tolerance = CalibrationShape.DefaultTolerance
    )
    {
        Require.That(tolerance >= 1 && double.IsFinite(tolerance), tolerance, "1 or more");
        var byYearAhead = cohorts.SelectMany(cohort => CellsOf(cohort, cohorts[0])).ToLookup(cell => cell.YearAhead);
        var firstYears = byYearAhead[1].ToLookup(cell => (cell.CalendarYear, cell.Grade), cell => cell.Count);

        LaterYear Tested(IGrouping<int, Cell> cells)
        {
            var total = cells.Aggregate(default(YearCount), (sum, cell) => sum + cell.Count);
            var year = new LaterYear(cells.Key, total.Defaults, total.Expected);
            var contrast = Compare(cells, firstYears);
            return contrast.IsEmpty
                ? AgainstForecast(year, cells, correlation)
                : AgainstFirst(year, contrast, tolerance);
        }

        LaterYear[] years = [.. byYearAhead.Where(cells => cells.Key > 1).OrderBy(cells => cells.Key).Select(Tested)];
        double[] tooLow = SortedAdjustments.Apply(SortedAdjustments.Holm, [.. years.Select(y => y.PValue)]);
        double[] tooHigh = SortedAdjustments.Apply(SortedAdjustments.Holm, [.. years.Select(y => y.PValueTooHigh)]);
        return
        [
            .. years.Select((year, i) => year with { PValueAdjusted = tooLow[i], PValueTooHighAdjusted = tooHigh[i] }),
        ];
    }

    private static IEnumerable<Cell> CellsOf(Cohort cohort, Cohort earliest)
    {
        int days = (cohort.Period.Time?.DayNumber - earliest.Period.Time?.DayNumber) ?? 0;
        int startYear = (int)Math.Round(days / DaysInAYear);
        return from grade in (cohort.YearsAhead ?? []).Index()
            from year in grade.Item.Index()
            where year.Item.Time > 0
            select new Cell(year.Index + 1, startYear + year.Index, grade.Index, year.Item);
    }

    private static Contrast Compare(IEnumerable<Cell> cells, ILookup<(int, int), YearCount> firstYears)
    {
        var contrast = new Contrast();
        foreach (var cell in cells)
        {
            var first = firstYears[(cell.CalendarYear, cell.Grade)].Aggregate(default(YearCount), (a, b) => a + b);
            if (first.Expected == 0)
                continue;
            double share = cell.Count.Expected / (cell.Count.Expected + first.Expected);
            contrast.Add(cell.CalendarYear, cell.Count.Defaults, first.Defaults, share);
        }

        return contrast;
    }

    private static LaterYear AgainstFirst(LaterYear year, Contrast contrast, double tolerance)
    {
        var (tooMany, tooFew) = contrast.PValues(tolerance);
        return year with
        {
            CalendarYears = contrast.Periods,
            RatioToFirstYear = contrast.Ratio,
            PValue = tooMany,
            PValueTooHigh = tooFew,
        };
    }

    private static LaterYear AgainstForecast(LaterYear year, IEnumerable<Cell> cells, AssetCorrelation correlation)
    {
        static GradeCount Counted(Cell cell)
        {
            long obligors = (long)Math.Ceiling(cell.Count.Time);
            return new("", obligors, cell.Count.Defaults, Math.Min(1, cell.Count.Expected / obligors));
        }

        var sum = new SummedDefaults(cells.GroupBy(cell => cell.CalendarYear, Counted), correlation);
        return year with { PValue = sum.PValue, PValueTooHigh = sum.PValueOfFew };
    }

    private sealed record Cell(int YearAhead, int CalendarYear, int Grade, YearCount Count);
}

/// <summary>How one later year of a PD curve fared.</summary>
/// <param name="Year">The year ahead, from 2.</param>
/// <param name="Defaults">Its defaults, over all cohorts.</param>
/// <param name="Forecast">Those that the curve forecast.</param>
public sealed record LaterYear(int Year, long Defaults, double Forecast)
{
    /// <summary>The calendar years that it shares with year 1. With none, it is held against its forecast.</summary>
    public int CalendarYears { get; internal init; }

    /// <summary>
    /// Its observed to expected defaults over those of year 1, by Mantel and Haenszel; null where year 1 had no default
    /// in the same grades and calendar years.
    /// </summary>
    public double? RatioToFirstYear { get; internal init; }

    /// <summary>Small where its PDs are too low.</summary>
    public double PValue { get; internal init; }

    /// <summary>That p-value by Holm's procedure, over the later years.</summary>
    public double PValueAdjusted { get; internal init; }

    /// <summary>Small where its PDs are too high.</summary>
    public double PValueTooHigh { get; internal init; }

    /// <summary>That p-value by Holm's procedure.</summary>
    public double PValueTooHighAdjusted { get; internal init; }

    internal Figures ToFigures() =>
        new(
            Reason,
            (Measure.Defaults, Defaults),
            (Measure.Forecast, Forecast),
            (Measure.CalendarYears, CalendarYears),
            (Measure.RatioToFirstYear, RatioToFirstYear),
            (Measure.P, PValue),
            (Measure.PAdjusted, PValueAdjusted)
        );

    private string? Reason =>
        (CalendarYears, RatioToFirstYear) switch
        {
            (0, _) => "No cohort had its first year in the same calendar years, so it is held against its forecast.",
            (_, null) => "Year 1 had no default in the same grades and calendar years, so there is no ratio.",
            _ => null,
        };
}
