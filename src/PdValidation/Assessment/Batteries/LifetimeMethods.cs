using PdValidation.Calibration;
using PdValidation.Lifetime;
using PdValidation.MultipleTesting;
using PdValidation.Portfolios;

namespace PdValidation.Assessment.Batteries;

/// <summary>What PD curves, vintages and stages show. Few inputs have them, so none is listed as skipped.</summary>
internal static class LifetimeMethods
{
    /// <summary>
    /// A year or a vintage that expects fewer defaults could hide even a large error, so it is not green.
    /// </summary>
    private const int FewestExpected = 5;

    /// <summary>
    /// A drawn curve ends where less than this share of its loans is left, since one default would jolt it.
    /// </summary>
    private const double LeastShareDrawn = 0.1;

    private const int MostMonthsDrawn = 36;

    public static BatteryEntry[] All { get; } =
    [
        new(Method.TermStructure)
        {
            InPeriod = sample => YearRows([sample.Cohort]),
            OnBook = b => YearRows(b.Populated),
        },
        new(Method.LaterYears) { OnBook = OfWholeBook(LaterYearRows) },
        new(Method.VintageCurve) { OnBook = OfWholeBook(VintageRows) },
        new(Method.YoungVintage) { OnBook = OfWholeBook(YoungVintageRows) },
        new(Method.StageOutcomes) { OnBook = OfWholeBook(StageRows) },
        new(Method.StageBeforeDefault) { OnBook = OfWholeBook(LeadRows) },
    ];

    public static bool Has(Method method) => All.Any(entry => entry.Method == method);

    /// <summary>The figures of each quarter's or month's loans. The conclusions rest on their years.</summary>
    public static IEnumerable<Result> OfFinerVintages(
        Portfolio portfolio,
        ValidationSettings settings,
        IEnumerable<BatteryEntry> allowed,
        CancellationToken cancellation
    )
    {
        if (portfolio.FinerVintages is not { } finer)
            return [];
        Method[] methods = [Method.Summary, Method.Binomial, Method.Jeffreys, Method.Auc, Method.TermStructure];
        BatteryEntry[] entries =
        [
            .. allowed.Where(entry => methods.Contains(entry.Method)).Select(e => e with { OnBook = null }),
        ];
        var books = SubPortfolio.AllOf(finer, settings with { Recalibrated = null });
        return BatteryRun.Run(books, entries, progress: null, cancellation);
    }

    /// <summary>One for each year's loans, for drawing.</summary>
    public static IEnumerable<Curve> Curves(Portfolio portfolio)
    {
        foreach (var vintage in portfolio.Vintages)
        {
            double fewest = LeastShareDrawn * vintage.ByAge.Sum(age => age.Loans);
            VintagePoint[] points =
            [
                .. VintageCurves.Estimate(vintage).TakeWhile(point => point.AtRisk >= fewest).Take(MostMonthsDrawn),
            ];
            if (points.Length == 0)
                continue;
            double[] months = [0, .. points.Select(point => (double)point.Month)];
            double[] rates = [0, .. points.Select(point => point.ObservedCumulative)];
            yield return new(Method.VintageCurve.Name, months, rates) { Period = vintage.Period.Label };
        }
    }

    /// <summary>Tests the curves as they were forecast, in the periods that bear on the model in force.</summary>
    public static IReadOnlyList<LaterYear> TestLaterYears(SubPortfolio inForce)
    {
        if (!inForce.Portfolio.HasPdCurve || inForce.Segment is not null)
            return [];
        var periods = inForce.History.Cohorts.Select(cohort => cohort.Period).ToHashSet();
        Cohort[] cohorts = [.. (inForce.AsForecast ?? inForce).Populated.Where(c => periods.Contains(c.Period))];
        return LaterYears.Test(cohorts, inForce.Settings.Correlation, inForce.Policy.ValueOf(Limit.ShapeTolerance));
    }

    /// <summary>A later year is held to the conditions of a group that stands out.</summary>
    public static Light LightOf(LaterYear year, Direction direction, HistoryLights lights)
    {
        double implied = year.RatioToFirstYear is > 0 and var ratio ? year.Defaults / ratio : year.Forecast;
        var group = new GroupShape(year.Defaults, implied, year.Forecast, Dispersion: 1)
        {
            // Against its forecast, a year has been allowed its cycle already.
            Periods = year.CalendarYears == 0 ? CalibrationRule.FewestPeriodsForRedGroup : year.CalendarYears,
            PValueAdjusted = year.PValueAdjusted,
            PValueTooHighAdjusted = year.PValueTooHighAdjusted,
        };
        return lights.OfGroup(CalibrationRule.LaterYear, group, direction);
    }

    private static Func<SubPortfolio, IEnumerable<ResultRow>> OfWholeBook(
        Func<SubPortfolio, IEnumerable<ResultRow>> rows
    ) => book => book.Segment is null ? rows(book) : [];

    private static string Numbered(int number) => Invariant($"{number}");

    private static Light GreyIfBlind(Light light, double expected) =>
        light == Light.Green && expected < FewestExpected ? Light.Grey : light;

    private static IEnumerable<ResultRow> YearRows(IReadOnlyList<Cohort> cohorts)
    {
        if (cohorts.All(cohort => cohort.YearsAhead is null))
            return [];
        return from grade in cohorts[0].Grades.Select(count => count.Grade).Append(null)
            from year in TermStructure.Estimate(cohorts, grade)
            select new ResultRow(year.ToFigures()) { Grade = grade, Other = Numbered(year.Year) };
    }

    private static IEnumerable<ResultRow> LaterYearRows(SubPortfolio book)
    {
        var history = book.InForce.History;
        foreach (var year in history.LaterYears)
        {
            var figures = year.ToFigures();
            if (book.Settings.Aim == Aim.Unbiased)
                figures = figures.And(null, (Measure.PAdjustedTooHigh, year.PValueTooHighAdjusted));
            var light = history.Lights.Worst(direction => LightOf(year, direction, history.Lights));
            yield return new(figures, GreyIfBlind(light, year.Forecast)) { Other = Numbered(year.Year) };
        }
    }

    private static IEnumerable<ResultRow> VintageRows(SubPortfolio book) =>
        VintageCurves
            .Estimate(book.Portfolio.FinerVintages ?? book.Portfolio)
            .Select(point => new ResultRow(point.ToFigures())
            {
                Period = point.Vintage,
                Other = Numbered(point.Month),
            });

    /// <summary>It is amber at most, since the young and the mature met different economies.</summary>
    private static IEnumerable<ResultRow> YoungVintageRows(SubPortfolio book)
    {
        var isYoung = book.Portfolio.Vintages.ToLookup(vintage => vintage.IsYoung);
        foreach (var young in isYoung[true])
        {
            var contrast = VintageCurves.Compare(young, [.. isYoung[false]], book.Portfolio.HorizonMonths);
            if (contrast.Ratio is not { } ratio)
            {
                const string Reason = "No mature vintage had a default at these ages.";
                yield return new(new(Reason, (Measure.P, null)), Light.Grey) { Other = young.Period.Label };
                continue;
            }

            double p = contrast.PValues(book.Policy.ValueOf(Limit.ShapeTolerance)).TooMany;
            var figures = new Figures(
                null,
                (Measure.Obligors, young.ByAge.Sum(age => age.Loans)),
                (Measure.Defaults, contrast.Defaults),
                (Measure.ExpectedFromMature, contrast.Expected),
                (Measure.RatioToMature, ratio),
                (Measure.P, p)
            );
            var light = Lights.Of(isRed: false, isAmber: p <= book.Settings.Alpha / 5);
            yield return new(figures, GreyIfBlind(light, contrast.Expected)) { Other = young.Period.Label };
        }
    }

    private static IEnumerable<ResultRow> StageRows(SubPortfolio book)
    {
        static ResultRow Row(int stage, string? period, IEnumerable<StageOutcome> outcomes)
        {
            long obligors = outcomes.Sum(outcome => outcome.Obligors);
            long defaults = outcomes.Sum(outcome => outcome.Defaults);
            var figures = new Figures(
                obligors == 0 ? "Nobody was in this stage." : null,
                (Measure.Obligors, obligors),
                (Measure.Defaults, defaults),
                (Measure.DefaultRate, ShareOf(defaults, obligors))
            );
            if (stage == 2)
            {
                figures = figures.And(
                    null,
                    (Measure.ShareReturned, ShareOf(outcomes.Sum(o => o.InStageOne), obligors))
                );
            }
            return new(figures) { Period = period, Other = Numbered(stage) };
        }

        var all = book.Portfolio.Staging?.Outcomes ?? [];
        var pooled = all.GroupBy(outcome => outcome.Stage).Select(same => Row(same.Key, null, same));
        return all.Select(outcome => Row(outcome.Stage, outcome.Period, [outcome])).Concat(pooled);
    }

    private static IEnumerable<ResultRow> LeadRows(SubPortfolio book) =>
        (book.Portfolio.Staging?.Leads ?? []).Select(lead => new ResultRow(
            new(
                lead.Defaults == 0 ? "No defaulter was seen in stage 1 or 2 at that time." : null,
                (Measure.Defaults, lead.Defaults),
                (Measure.InStageOne, lead.InStageOne),
                (Measure.Share, ShareOf(lead.InStageOne, lead.Defaults))
            )
        )
        {
            Other = Numbered(lead.Months),
        });

    private static double? ShareOf(long part, long whole) => whole == 0 ? null : (double)part / whole;
}
